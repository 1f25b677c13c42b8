package org.archivar.core.export;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.model.ExportOption;
import org.archivar.core.model.ExportRequest;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Selection;
import org.archivar.core.query.Answer;
import org.archivar.core.query.Histories;
import org.archivar.core.query.Position;
import org.archivar.core.query.Warning;

/** An export that has been checked, so that a fault is refused before the file has begun. */
public final class Export {
  private static final DateTimeFormatter NAME_TIME =
      DateTimeFormatter.ofPattern("yyMMddHHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final String id;
  private final ExportRequest request;
  private final Extract.Heading heading;
  private final Answer answer;
  private final FileSettings settings;

  /** Of an archive of this node. The document tells each variable's identification. */
  public Export(Histories histories, ConfigDocument document, String id, ExportRequest asked)
      throws IOException {
    this(
        id,
        asked.options(),
        Extract.of(histories, id, Extract.Order.of(asked, histories.configuration()), null),
        Extract.identifications(document));
  }

  public Export(
      String id, ExportOptions options, Extract extract, Map<String, String> identifications) {
    this.id = id;
    heading = extract.heading();
    answer = extract.answer();
    Selection selection = heading.selection();
    request = new ExportRequest(selection, options);
    settings =
        new FileSettings(
            options,
            selection.zone(ZoneId.of(heading.zone())),
            selection.has(Filter.ZONE),
            heading.figures(),
            heading.perLot(),
            ExportOptions.isRelative(selection),
            identifications);
  }

  /** With its profile, its moment and its lots filled in, so that it means the same later. */
  public ExportRequest request() {
    return request;
  }

  public String mediaType() {
    return request.options().format().mediaType(request.options());
  }

  /** Given; else the lot's, if it is of one lot; else the archive's id and the time in UTC. */
  public ExportName name() {
    ExportOptions options = request.options();
    List<String> names = heading.lotNames();
    if (options.namesByLot() && names.size() != 1) {
      throw Refusal.invalid("nameFrom=lot needs one lot, and this selects " + names.size());
    }
    boolean byLot = options.has(ExportOption.NAME_FROM) ? options.namesByLot() : names.size() == 1;
    return ExportName.of(
        options,
        byLot
            ? names.get(0)
            : id
                + NAME_TIME.format(
                    Instant.ofEpochMilli(requireNonNull(request.selection().now()))));
  }

  /**
   * Streams the file. A read that fails still ends it properly, with the cause in it, because the
   * caller has long been told that all is well.
   *
   * @param beforeEnd is told the warnings; a dBase file has no byte yet by then
   */
  public void stream(
      OutputStream out, Function<IOException, String> cause, Consumer<List<String>> beforeEnd)
      throws IOException {
    try (SampleFile file = open(out)) {
      file.start();
      List<String> holes = new ArrayList<>();
      try {
        answer.read(Position.START, Long.MAX_VALUE, file);
      } catch (IOException e) {
        holes.add(cause.apply(e));
      } catch (Refusal brokenOff) {
        // A table of lines gets a last one that says so. Any other file is left without its end,
        // and so unreadable.
        boolean lines = file instanceof CsvExport || file instanceof ZenonExport;
        if (!lines || file.rows() == 0) {
          throw brokenOff;
        }
        holes.add(String.valueOf(brokenOff.getMessage()));
      }
      holes.addAll(warnings());
      beforeEnd.accept(Stream.concat(holes.stream(), file.losses().stream()).toList());
      file.finish(holes);
    }
  }

  SampleFile open(OutputStream out) throws IOException {
    return request.options().format().open(out, settings);
  }

  Answer answer() {
    return answer;
  }

  List<String> warnings() {
    return answer.warnings().stream().map(Warning::detail).toList();
  }

  /** A position counts lots and variables, and so holds only while these are the same. */
  String outline() {
    return heading.outline();
  }
}
