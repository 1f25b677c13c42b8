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
import org.archivar.core.model.ExportOption;
import org.archivar.core.model.ExportOptions;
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
  private final ExportContent.Heading heading;
  private final Answer answer;
  private final FileSettings settings;

  /** Checks an export of an archive of this node. */
  public Export(
      Histories histories, Map<String, String> identifications, String id, ExportRequest asked)
      throws IOException {
    this(
        id,
        asked.options(),
        ExportContent.of(
            histories, id, ExportContent.Request.of(asked, histories.configuration()), null),
        identifications);
  }

  /** {@code identifications} has the identification of each variable, by its name. */
  public Export(
      String id,
      ExportOptions options,
      ExportContent content,
      Map<String, String> identifications) {
    this.id = id;
    heading = content.heading();
    answer = content.answer();
    Selection selection = heading.selection();
    request = new ExportRequest(selection, options);
    settings =
        new FileSettings(
            options,
            selection.zone(ZoneId.of(heading.zone())),
            selection.has(Filter.ZONE),
            heading.figures(),
            heading.perLot(),
            selection.wantsOffsets(),
            identifications);
  }

  /**
   * Returns the request with its profile, moment and lots filled in, so that it means the same
   * later.
   */
  public ExportRequest request() {
    return request;
  }

  public String mediaType() {
    return ExportFormat.of(request.options()).mediaType(request.options());
  }

  /**
   * Returns the name that the client has given. Without one, an export of one lot has the lot's
   * name, and any other has the archive's id and the time in UTC.
   */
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
   * Streams the file. If a read fails, the file still ends properly and states the cause, because
   * the client has already been told that all is well.
   *
   * @param beforeEnd gets the warnings; at that time no byte of a dBase file has been written
   */
  public void stream(
      OutputStream out, Function<IOException, String> cause, Consumer<List<String>> beforeEnd)
      throws IOException {
    try (SampleFileWriter file = open(out)) {
      file.start();
      List<String> warnings = new ArrayList<>();
      try {
        answer.read(Position.START, Long.MAX_VALUE, file);
      } catch (IOException e) {
        warnings.add(cause.apply(e));
      } catch (Refusal failure) {
        if (!file.canEndEarly() || file.rows() == 0) {
          throw failure;
        }
        warnings.add(String.valueOf(failure.getMessage()));
      }
      warnings.addAll(warnings());
      beforeEnd.accept(Stream.concat(warnings.stream(), file.losses().stream()).toList());
      file.finish(warnings);
    }
  }

  SampleFileWriter open(OutputStream out) throws IOException {
    return ExportFormat.of(request.options()).open(out, settings);
  }

  Answer answer() {
    return answer;
  }

  List<String> warnings() {
    return answer.warnings().stream().map(Warning::detail).toList();
  }

  /** See {@link ExportContent.Heading#outline}. */
  String outline() {
    return heading.outline();
  }
}
