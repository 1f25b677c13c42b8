package org.archivar.core.importing;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.HexFormat;
import java.util.Map;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.export.ExportedFile;
import org.archivar.core.ingest.Admission;
import org.archivar.core.ingest.IngestHost;
import org.archivar.core.ingest.IngestRoute;
import org.archivar.core.model.Archive;
import org.jspecify.annotations.Nullable;

/** Reads and checks a whole file before any of its samples is stored. */
public final class ImportCheck {
  /**
   * The first rows nearly always show the dialect, so a short first pass saves a second full one.
   */
  private static final int FIRST_PASS_ROWS = 2_000;

  /**
   * A pass may need a further one: the order of dates decides which rows are good, those rows
   * decide the types, and the types decide the decimal mark.
   */
  private static final int MAX_PASSES = 6;

  private final IngestHost host;
  private final Archive archive;
  private final ImportOptions options;
  private final ZoneId zone;

  /** Refuses a wrong archive or zone before the file has been received. */
  public ImportCheck(IngestHost host, String archive, ImportOptions options) {
    this.host = host;
    this.archive = host.configuration().archive(archive);
    this.options = options;
    zone = options.zone() == null ? this.archive.zone() : Times.zone(options.zone());
    Admission.requireRecordedArchive(IngestRoute.IMPORT, this.archive);
  }

  /**
   * Checks the file and writes its samples to {@code staged} for an {@link ImportLoader}. A dry run
   * passes null.
   */
  public CheckedFile read(Path file, @Nullable Path staged) throws IOException {
    String start;
    try (InputStream in = Files.newInputStream(file)) {
      start = HexFormat.of().formatHex(in.readNBytes(4));
    }
    if (start.isEmpty()) {
      throw new Refusal(
          Refusal.Reason.MALFORMED, "the file is empty; send it as the request's body");
    }
    if (start.equals("d0cf11e0")) {
      throw Refusal.invalid(
          "the file is an old .xls workbook, or one with a password; save it as .xlsx without a"
              + " password, or as CSV");
    }
    if (start.startsWith("1f8b")) {
      throw Refusal.invalid("the file is packed with gzip; unpack it first");
    }
    if (start.equals("504b0304")) {
      requireUnset(options.encoding(), "encoding is for CSV, and the file is a workbook");
      return read(new ExcelTable(file, options), staged);
    }
    CheckedFile exported = readExported(file, staged);
    if (exported != null) {
      return exported;
    }
    requireUnset(options.sheet(), "sheet is for workbooks, and the file is none");
    return read(new CsvTable(file, options), staged);
  }

  private static void requireUnset(@Nullable String option, String otherwise) {
    if (option != null) {
      throw Refusal.invalid(otherwise);
    }
  }

  private CheckedFile read(ImportTable table, @Nullable Path staged) throws IOException {
    FileDialect dialect = FileDialect.presumed(options);
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      try (OutputStream out = open(staged)) {
        SampleStager stager =
            new SampleStager(host, archive.id(), options, dialect, new StagedFile.Writer(out));
        TablePass rows =
            new TablePass(
                options, dialect, zone, stager, pass == 0 ? FIRST_PASS_ROWS : Long.MAX_VALUE);
        table.read(rows);
        FileDialect found = rows.found(table);
        if (found.equals(dialect) && (rows.isComplete() || stager.badCells.areTooMany())) {
          if (rows.isComplete()) {
            rows.requireUnambiguous(table);
          }
          stager.badCells.requireNone();
          ObjectNode report = JsonNodeFactory.instance.objectNode();
          table.describe(report);
          rows.describe(report);
          return stager.finish(report);
        }
        dialect = found;
      }
    }
    throw Refusal.invalid(
        "the cells contradict each other; set decimal and dateOrder, and configure the variables"
            + " first");
  }

  /** Returns null unless the file has a format that only an export writes. */
  private @Nullable CheckedFile readExported(Path file, @Nullable Path staged) throws IOException {
    FileDialect dialect = FileDialect.presumed(options);
    for (boolean typesKnown = false; ; typesKnown = true) {
      try (OutputStream out = open(staged)) {
        SampleStager stager =
            new SampleStager(host, archive.id(), options, dialect, new StagedFile.Writer(out));
        if (!ExportedFile.read(
            file, zone, options.encoding(), stager::addExported, stager::addExportWarning)) {
          return null;
        }
        if (options.describesATable()) {
          throw Refusal.invalid(
              "the file is an export, not a table; only zone, create, skipBad and ignore=unit apply"
                  + " to it");
        }
        if (typesKnown || stager.variables.texts().isEmpty()) {
          stager.badCells.requireNone();
          return stager.finish(JsonNodeFactory.instance.objectNode().put("format", "export"));
        }
        dialect = new FileDialect(false, false, stager.variables.texts(), Map.of());
      }
    }
  }

  private static OutputStream open(@Nullable Path staged) throws IOException {
    return staged == null
        ? OutputStream.nullOutputStream()
        : new BufferedOutputStream(Files.newOutputStream(staged));
  }
}
