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

/**
 * Checks the samples of one pass over a file, whatever its format, and writes the good ones to the
 * staged file.
 */
final class SampleStager {
  private static final int PREVIEW = 10;

  final ImportedVariables variables;
  final BadCells badCells;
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

  SampleStager(
      IngestHost host,
      String id,
      ImportOptions options,
      FileDialect dialect,
      StagedFile.Writer staged) {
    Configuration configuration = host.configuration();
    archive = configuration.archive(id);
    this.staged = staged;
    admission = new Admission(IngestRoute.IMPORT, host, archive);
    create = options.create();
    ignoresUnits = options.ignore().contains("unit");
    variables = new ImportedVariables(configuration, archive, dialect);
    badCells = new BadCells(options.skipBad());
  }

  void requireTime(long time) {
    admission.requireTime(time);
  }

  /**
   * Stages one sample. If {@code exact} is set, a number has a decimal point and no digit groups.
   */
  void add(ImportedVariable imported, long time, @Nullable String cell, boolean exact, long status)
      throws IOException {
    if (imported.state != ImportedVariable.State.RECORDED) {
      requireCreatable(imported.series.name());
    }
    String text = cell != null && imported.isText() ? imported.text(cell, exact) : null;
    long bits = cell == null || text != null ? 0 : imported.bits(cell, exact);
    staged.add(imported.key, time, bits, text, cell == null, status);
    imported.samples++;
    first = Math.min(first, time);
    last = Math.max(last, time);
    if (samples++ < PREVIEW) {
      ObjectNode shown =
          preview
              .addObject()
              .put("variable", imported.series.name())
              .put("time", Times.format(time))
              .put(
                  "value",
                  cell == null
                      ? null
                      : ValueText.format(imported.series.type(), new Value(bits, text)));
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

  /** Stages a sample from an export file, whose values are in their exact form. */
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
      ImportedVariable imported = variables.named(variable, type, unit);
      imported.requireUnit(ignoresUnits ? "" : unit);
      if (type != null && value != null) {
        imported.requireHolds(type, value);
      }
      add(
          imported,
          time,
          value != null && value.isEmpty() && !imported.isText() ? null : value,
          true,
          status);
    } catch (Refusal bad) {
      if (bad.reason() == Refusal.Reason.TOO_LARGE) {
        throw bad;
      }
      badCells.add(() -> "row " + row, String.valueOf(bad.getMessage()));
    }
  }

  /**
   * The warning counts as a bad cell, so that skipBad can pass over it. A Parquet file has no line
   * that a user could remove.
   */
  void addExportWarning(String warning) {
    badCells.add(
        () -> "the file", "it says that the export was cut short: " + Refusal.quote(warning));
  }

  /** Completes the staged file. */
  CheckedFile finish(ObjectNode report) throws IOException {
    admission.requireRoom();
    List<LotRuns.Run> runs = lots.all();
    long end =
        staged.finish(variables.all().stream().map(imported -> imported.series).toList(), runs);
    List<ImportedVariable> used =
        variables.all().stream().filter(imported -> imported.samples > 0).toList();
    report
        .put("from", samples == 0 ? null : Times.format(first))
        .put("to", samples == 0 ? null : Times.format(last));
    ArrayNode listed = report.putArray("variables");
    used.forEach(
        imported ->
            listed
                .addObject()
                .put("name", imported.series.name())
                .put("type", imported.series.type().name())
                .put("samples", imported.samples)
                .put("state", imported.state.name().toLowerCase(Locale.ROOT).replace('_', '-')));
    report.set("preview", preview);
    List<Series> missing =
        used.stream()
            .filter(imported -> imported.state != ImportedVariable.State.RECORDED)
            .map(imported -> imported.series)
            .toList();
    ObjectNode answer =
        ImportLoader.Progress.NONE
            .addTo(report.objectNode().put("rows", rows))
            .put("samples", samples)
            .put("lots", runs.size())
            .put("created", missing.size())
            .put("skipped", badCells.count());
    badCells.shown().forEach(answer.putArray("faults")::add);
    // The ignored columns and sheets are reported in every answer, not only in a dry run.
    Stream.of("ignoredColumns", "ignoredSheets")
        .filter(report::has)
        .forEach(key -> answer.set(key, report.get(key)));
    return new CheckedFile(archive.id(), end, missing, answer, report);
  }
}
