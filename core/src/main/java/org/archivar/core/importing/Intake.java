package org.archivar.core.importing;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.ingest.Admission;
import org.archivar.core.ingest.IngestHost;
import org.archivar.core.ingest.IngestRoute;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/** Judges the samples of one reading, whatever the file's format, and stages the good ones. */
final class Intake {
  private static final int PREVIEW = 10;

  final Targets targets;
  final Faults faults;
  final LotRuns lots = new LotRuns();
  long rows;

  private final Archive archive;
  private final Admission admission;
  private final boolean create;
  private final boolean ignoresUnits;
  private final StagedFile.Writer staged;
  private final ArrayNode preview = JsonNodeFactory.instance.arrayNode();
  private long samples;
  private long first = Times.END;
  private long last = Times.BEGIN;

  Intake(
      IngestHost host,
      String id,
      ImportOptions options,
      Dialect dialect,
      StagedFile.Writer staged) {
    Configuration configuration = host.configuration();
    archive = configuration.archive(id);
    this.staged = staged;
    admission = Admission.of(IngestRoute.IMPORT, host, archive);
    create = options.create();
    ignoresUnits = options.ignore().contains("unit");
    targets = new Targets(configuration, archive, dialect);
    faults = new Faults(options.skipBad());
  }

  void requireTime(long time) {
    admission.requireTime(time);
  }

  /** An exact cell is known to have a decimal point and no groups. */
  void add(Target target, long time, @Nullable String cell, boolean exact, long status)
      throws IOException {
    if (target.state != Target.State.RECORDED) {
      requireCreatable(target.series.name());
    }
    String text = cell != null && target.isText() ? target.text(cell, exact) : null;
    long bits = cell == null || text != null ? 0 : target.bits(cell, exact);
    staged.add(target.key, time, bits, text, cell == null, status);
    target.samples++;
    first = Math.min(first, time);
    last = Math.max(last, time);
    if (samples++ < PREVIEW) {
      ObjectNode shown =
          preview
              .addObject()
              .put("variable", target.series.name())
              .put("time", Times.format(time))
              .put(
                  "value",
                  cell == null
                      ? null
                      : ValueText.format(target.series.type(), new Value(bits, text)));
      Status.names(status).forEach(shown.putArray("status")::add);
    }
  }

  private void requireCreatable(String name) {
    if (name.isEmpty()) {
      throw Refusal.invalid("the column has a value but no name in the header");
    }
    if (!create) {
      admission.requireMember(name);
    }
  }

  /** Takes a sample of a format that only programs write. */
  void addExported(
      long row,
      String variable,
      @Nullable DataType type,
      String unit,
      long time,
      @Nullable String value,
      long status)
      throws IOException {
    rows++;
    try {
      requireTime(time);
      Target target = targets.named(variable, type, unit);
      target.requireUnit(ignoresUnits ? "" : unit);
      if (type != null && value != null) {
        target.requireHolds(type, value);
      }
      add(
          target,
          time,
          value != null && value.isEmpty() && !target.isText() ? null : value,
          true,
          status);
    } catch (Refusal bad) {
      if (bad.reason() == Refusal.Reason.TOO_LARGE) {
        throw bad;
      }
      faults.add(() -> "row " + row, String.valueOf(bad.getMessage()));
    }
  }

  /** A fault like a bad cell, since a Parquet file has no line that could be removed. */
  void addWarningOfTheExport(String warning) {
    faults.add(
        () -> "the file", "it says that the export was cut short: " + Refusal.quote(warning));
  }

  /** Completes the staged file. */
  CheckedFile finish(ObjectNode understood) throws IOException {
    admission.requireRoom();
    List<LotRuns.Run> runs = lots.all();
    long end = staged.finish(targets.all().stream().map(target -> target.series).toList(), runs);
    List<Target> used = targets.all().stream().filter(target -> target.samples > 0).toList();
    understood
        .put("from", samples == 0 ? null : Times.format(first))
        .put("to", samples == 0 ? null : Times.format(last));
    ArrayNode variables = understood.putArray("variables");
    used.forEach(
        target ->
            variables
                .addObject()
                .put("name", target.series.name())
                .put("type", target.series.type().name())
                .put("samples", target.samples)
                .put("state", target.state.name().toLowerCase(Locale.ROOT).replace('_', '-')));
    understood.set("preview", preview);
    List<Series> missing =
        used.stream()
            .filter(target -> target.state != Target.State.RECORDED)
            .map(target -> target.series)
            .toList();
    ObjectNode answer =
        ImportLoader.Progress.NONE
            .addTo(understood.objectNode().put("rows", rows))
            .put("samples", samples)
            .put("lots", runs.size())
            .put("created", missing.size())
            .put("skipped", faults.count());
    faults.shown().forEach(answer.putArray("faults")::add);
    // What was left out is told without a dry run too.
    Stream.of("ignoredColumns", "ignoredSheets")
        .filter(understood::has)
        .forEach(key -> answer.set(key, understood.get(key)));
    return new CheckedFile(archive.id(), end, missing, answer, understood);
  }
}
