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
import java.util.function.Supplier;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.export.ExportedFile;
import org.archivar.core.ingest.Admission;
import org.archivar.core.ingest.IngestHost;
import org.archivar.core.ingest.IngestRoute;
import org.archivar.core.ingest.SnapshotHost;
import org.archivar.core.model.Archive;
import org.archivar.core.query.PlantSnapshot;
import org.jspecify.annotations.Nullable;

/** Understands and checks a whole file before anything of it is stored. */
public final class ImportCheck {
  /** The first rows nearly always show the dialect, and so spare a second reading. */
  private static final int GLANCE = 2_000;

  /**
   * The order of dates can change which rows are good, those the types, and those the decimal mark.
   */
  private static final int MAX_READINGS = 6;

  private final IngestHost host;
  private final Archive archive;
  private final ImportOptions options;
  private final ZoneId zone;

  /** Refuses at once what needs no file to be refused. */
  public ImportCheck(IngestHost host, String archive, ImportOptions options) {
    this.host = host;
    this.archive = host.configuration().archive(archive);
    this.options = options;
    zone = options.zone() == null ? this.archive.zone() : Times.zone(options.zone());
    Admission.requireRecordedArchive(IngestRoute.IMPORT, this.archive);
  }

  public ImportCheck(Supplier<PlantSnapshot> plant, String archive, ImportOptions options) {
    this(new SnapshotHost(plant), archive, options);
  }

  /** Writes the samples to the staged file for a {@link ImportLoader}; null for a dry run. */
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

  private CheckedFile read(Table table, @Nullable Path staged) throws IOException {
    Dialect dialect = Dialect.presumed(options);
    for (int reading = 0; reading < MAX_READINGS; reading++) {
      try (OutputStream out = open(staged)) {
        Intake intake =
            new Intake(host, archive.id(), options, dialect, new StagedFile.Writer(out));
        TableReading rows =
            new TableReading(
                options, dialect, zone, intake, reading == 0 ? GLANCE : Long.MAX_VALUE);
        table.read(rows);
        Dialect found = rows.found(table);
        if (found.equals(dialect) && (rows.isWhole() || intake.faults.areHopeless())) {
          if (rows.isWhole()) {
            rows.requireSettled(table);
          }
          intake.faults.requireNone();
          ObjectNode understood = JsonNodeFactory.instance.objectNode();
          table.describe(understood);
          rows.describe(understood);
          return intake.finish(understood);
        }
        dialect = found;
      }
    }
    throw Refusal.invalid(
        "the cells contradict each other; set decimal and dateOrder, and configure the variables"
            + " first");
  }

  /** Null if the file is of no format that only an export writes. */
  private @Nullable CheckedFile readExported(Path file, @Nullable Path staged) throws IOException {
    Dialect dialect = Dialect.presumed(options);
    for (boolean typesKnown = false; ; typesKnown = true) {
      try (OutputStream out = open(staged)) {
        Intake intake =
            new Intake(host, archive.id(), options, dialect, new StagedFile.Writer(out));
        if (!ExportedFile.read(
            file, zone, options.encoding(), intake::addExported, intake::addWarningOfTheExport)) {
          return null;
        }
        if (options.describesATable()) {
          throw Refusal.invalid(
              "the file is an export, not a table; only zone, create, skipBad and ignore=unit apply"
                  + " to it");
        }
        if (typesKnown || intake.targets.texts().isEmpty()) {
          intake.faults.requireNone();
          return intake.finish(JsonNodeFactory.instance.objectNode().put("format", "export"));
        }
        dialect = new Dialect(false, false, intake.targets.texts(), Map.of());
      }
    }
  }

  private static OutputStream open(@Nullable Path staged) throws IOException {
    return staged == null
        ? OutputStream.nullOutputStream()
        : new BufferedOutputStream(Files.newOutputStream(staged));
  }
}
