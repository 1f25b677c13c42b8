package org.archivar.core.importing;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Status;
import org.jspecify.annotations.Nullable;

/** One pass over the rows of a table, under the assumption of one {@link FileDialect}. */
final class TablePass implements ImportTable.Visitor {
  private final ImportOptions options;
  private final FileDialect dialect;
  private final ZoneId archiveZone;
  private final SampleStager stager;
  private final long maxRows;
  private final TimeParser times;
  private final Set<String> ignoredColumns = new LinkedHashSet<>();
  private @Nullable ColumnRoles roles;
  private @Nullable LocalTimeResolver localTimes;
  private int[] columns = {};
  private ImportedVariable[] columnVariables = {};
  private boolean complete = true;
  private boolean belowHeader;

  /**
   * The variables of the current wide sheet as one text. It tells this sheet's rows from those of
   * other sheets.
   */
  private String sheetVariables = "";

  /**
   * The name of a time column whose header names an offset and whose cells have none. The option
   * zone must then be set.
   */
  private @Nullable String columnWithUnclearZone;

  /** The column being read, for the message if it is bad. */
  private int column;

  private String lastTimeText = "\n";
  private long lastTime;
  private boolean lastWasLocal;
  private String lastStatusText = "";
  private long lastStatus;

  TablePass(
      ImportOptions options,
      FileDialect dialect,
      ZoneId archiveZone,
      SampleStager stager,
      long maxRows) {
    this.options = options;
    this.dialect = dialect;
    this.archiveZone = archiveZone;
    this.stager = stager;
    this.maxRows = maxRows;
    times = new TimeParser(dialect.monthFirst(), options.timeUnit());
  }

  @Override
  public void header(TableHeader header) {
    ColumnRoles next = new ColumnRoles(header, options, stager.variables);
    ZoneId zone =
        options.zone() != null
            ? Times.zone(options.zone())
            : next.saysUtc() ? ZoneOffset.UTC : archiveZone;
    if (next.saysUtc() && !zone.normalized().equals(ZoneOffset.UTC)) {
      throw Refusal.invalid(
          "the column "
              + Refusal.quote(header.name(next.time))
              + " says that its times are in UTC; leave out zone, or rename the column");
    }
    if (localTimes == null) {
      localTimes = new LocalTimeResolver(zone, dialect.turns(), options.repeatedHour());
    } else if (!localTimes.zone().equals(zone)) {
      throw Refusal.invalid(
          "the sheets have their times in different zones; import each with the option sheet");
    }
    roles = next;
    belowHeader = true;
    sheetVariables = next.variables.values().toString();

    next.ignored.stream()
        .map(header::name)
        .filter(name -> !name.isEmpty())
        .forEach(ignoredColumns::add);
    columns = next.variables.keySet().stream().mapToInt(Integer::intValue).toArray();
    columnVariables =
        next.variables.values().stream()
            .map(name -> stager.variables.named(name, null, ""))
            .toArray(ImportedVariable[]::new);
  }

  @Override
  public boolean row(TableRow row) throws IOException {
    ColumnRoles table = requireNonNull(roles);
    if (row.isEmptyFrom(0)
        || repeatsHeader(row, table)
        || (belowHeader && namesUnits(row, table))) {
      return true;
    }
    row.requireNoExportWarning();
    stager.rows++;
    belowHeader = false;
    column = -1;
    if (!row.isEmptyFrom(table.header.row().size())) {
      badCell(
          row, "it has more cells than the header; put a cell that holds the separator in quotes");
    } else if (table.exported && !row.isFromSheet() && row.size() <= table.status) {
      badCell(row, "it has fewer cells than the header; the file may have been cut short");
    } else if (table.isLong()) {
      readLong(row, table);
    } else {
      readWide(row, table);
    }
    // The bad cells may be due to a wrong order of day and month, which a later row can still
    // reveal.
    complete =
        stager.rows < maxRows
            && (!stager.badCells.areTooMany()
                || (options.dateOrder() == null && times.order.ambiguousCell() != null));
    return complete;
  }

  /** The header comes again where several files were joined into one. */
  private static boolean repeatsHeader(TableRow row, ColumnRoles table) {
    TableRow header = table.header.row();
    return row.raw(table.time).equals(header.raw(table.time))
        && row.texts().toList().equals(header.texts().toList());
  }

  /**
   * Loggers write a row of units under the header. That row is skipped if it names the variables'
   * own units.
   */
  private boolean namesUnits(TableRow row, ColumnRoles table) {
    return !table.isLong()
        && row.text(table.time).chars().noneMatch(Character::isDigit)
        && IntStream.range(0, columns.length).anyMatch(i -> !row.text(columns[i]).isEmpty())
        && IntStream.range(0, columns.length)
            .allMatch(
                i ->
                    row.text(columns[i]).isEmpty()
                        || row.text(columns[i])
                            .replaceAll("^[\\[(]|[\\])]$", "")
                            .equals(columnVariables[i].series.unit()));
  }

  private void readWide(TableRow row, ColumnRoles table) throws IOException {
    long time;
    try {
      time = time(row, table, "");
    } catch (Refusal bad) {
      badCell(row, bad);
      return;
    }
    for (int i = 0; i < columns.length; i++) {
      column = columns[i];
      try {
        String cell = cell(row, table, columnVariables[i]);
        if (cell != null) {
          stager.add(
              columnVariables[i],
              time,
              cell,
              row.kind(column) == TableRow.Kind.NUMBER,
              Status.SPONT);
        }
      } catch (Refusal bad) {
        badCell(row, bad);
      }
    }
  }

  private void readLong(TableRow row, ColumnRoles table) throws IOException {
    try {
      String unit = row.text(table.unit);
      ImportedVariable imported = stager.variables.named(name(row, table), null, unit);
      long time = time(row, table, imported.series.name());
      column = table.unit;
      imported.requireUnit(unit);
      column = Math.max(table.status, table.quality);
      String statusText = row.text(column);
      long status =
          statusText.isEmpty() ? (table.exported ? 0 : Status.SPONT) : status(statusText, table);
      column =
          table.textValue >= 0
                  && (!row.text(table.textValue).isEmpty()
                      || (imported.isText() && imported.state != ImportedVariable.State.NEW))
              ? table.textValue
              : table.value;
      String cell = cell(row, table, imported);
      if (cell != null || table.exported || !statusText.isEmpty()) {
        stager.add(imported, time, cell, row.kind(column) == TableRow.Kind.NUMBER, status);
      }
    } catch (Refusal bad) {
      badCell(row, bad);
    }
  }

  private String name(TableRow row, ColumnRoles table) {
    column = table.variable;
    String name = options.variable() != null ? options.variable() : row.text(column);
    if (name.isEmpty()) {
      throw Refusal.invalid("the variable is missing");
    }
    // Aggregated figures are not samples of their variable, so they need a variable of their own.
    String function = row.text(table.function);
    return function.isEmpty() || function.equals("0") || function.equalsIgnoreCase("raw")
        ? name
        : name + " (" + function + ")";
  }

  private long status(String cell, ColumnRoles table) {
    if (table.quality >= 0) {
      return StatusParser.quality(cell);
    }
    if (!cell.equals(lastStatusText)) {
      lastStatus = StatusParser.status(cell);
      lastStatusText = cell;
    }
    return lastStatus;
  }

  /**
   * Returns null for an empty cell. Empty quotes mean an empty string, unless every cell is quoted.
   */
  private @Nullable String cell(TableRow row, ColumnRoles table, ImportedVariable imported) {
    String text = row.text(column);
    if (!imported.isText()) {
      return text.isEmpty() ? null : text;
    }
    boolean quoted = row.kind(column) == TableRow.Kind.QUOTED;
    text = quoted || table.exported ? row.raw(column) : text;
    return text.isEmpty() && (!quoted || row.kind(table.time) == TableRow.Kind.QUOTED)
        ? null
        : text;
  }

  private long time(TableRow row, ColumnRoles table, String variable) {
    column = table.time;
    String text = row.text(column);
    if (table.clock >= 0) {
      column = text.isEmpty() ? column : table.clock;
      if (text.isEmpty() || row.text(column).isEmpty()) {
        throw Refusal.invalid("the time is missing");
      }
      text = TimeParser.joined(text, row.text(column));
    }
    if (!text.equals(lastTimeText)) {
      lastTime = times.read(text);
      lastWasLocal = times.wasLocal();
      lastTimeText = text;
    }
    long time = lastTime + (table.millis < 0 ? 0 : millis(row, table));
    if (lastWasLocal) {
      if (table.namesAnOffset && options.zone() == null) {
        columnWithUnclearZone = table.header.name(table.time);
      }
      time =
          requireNonNull(localTimes).instant(time, table.isLong() ? variable : sheetVariables, row);
    }
    stager.requireTime(time);
    if (table.lot >= 0) {
      column = table.lot;
      stager.lots.pass(row.text(column), variable, time);
    }
    return time;
  }

  private int millis(TableRow row, ColumnRoles table) {
    String cell = row.text(table.millis);
    if (!cell.matches("[0-9]{1,3}") || lastTime % 1000 != 0) {
      column = table.millis;
      throw Refusal.invalid(
          Refusal.quote(cell)
              + " is not the milliseconds after a whole second; name the column in the option"
              + " ignore to import without it");
    }
    return Integer.parseInt(cell);
  }

  private void badCell(TableRow row, Refusal bad) {
    if (bad.reason() == Refusal.Reason.TOO_LARGE) {
      throw bad;
    }
    badCell(row, String.valueOf(bad.getMessage()));
  }

  private void badCell(TableRow row, String cause) {
    stager.badCells.add(
        () ->
            row.place()
                + (column < 0
                    ? ""
                    : ", column "
                        + (column + 1)
                        + " ("
                        + Refusal.quote(requireNonNull(roles).header.name(column))
                        + ")"),
        cause);
  }

  /** Whether this pass has read the file to its end. */
  boolean isComplete() {
    return complete;
  }

  /** The dialect that the rows have shown. */
  FileDialect found(ImportTable table) {
    return new FileDialect(
        options.decimal() != null ? dialect.decimalComma() : marks(table).favoursAlternative(),
        options.dateOrder() != null ? dialect.monthFirst() : times.order.favoursAlternative(),
        stager.variables.texts(),
        requireNonNull(localTimes).turns());
  }

  private FormatEvidence marks(ImportTable table) {
    return stager.variables.decimalMarks(table.presumesDecimalPoint());
  }

  /** Refuses a file whose times or numbers can be read in more than one way. */
  void requireUnambiguous(ImportTable table) {
    // If cells contradict each other, those of the minority are bad. Naming them helps more than
    // reporting an ambiguity.
    if (!options.skipBad() && (times.order.isDivided() || marks(table).isDivided())) {
      stager.badCells.requireNone();
    }
    if (columnWithUnclearZone != null) {
      throw Refusal.invalid(
          "the column "
              + Refusal.quote(columnWithUnclearZone)
              + " names an offset, but not whether summer time applies; set zone to that offset,"
              + " such as +01:00, or to a zone such as Europe/Berlin");
    }
    String date = times.order.ambiguousCell();
    if (date != null && options.dateOrder() == null) {
      throw Refusal.invalid(
          "the date "
              + Refusal.quote(date)
              + " is ambiguous: the file does not tell whether the day or the month comes first;"
              + " set dateOrder to dmy or mdy");
    }
    String number = marks(table).ambiguousCell();
    if (number != null && options.decimal() == null) {
      throw Refusal.invalid(
          "the number "
              + Refusal.quote(number)
              + " is ambiguous: the file does not tell whether it has decimals or thousands; set"
              + " decimal to point or comma");
    }
    if (times.units().size() > 1) {
      stager.badCells.requireNone();
      throw Refusal.invalid(
          "the times are numbers of different sizes; set timeUnit to seconds, millis or excel");
    }
    requireNonNull(localTimes).requireUnambiguous();
  }

  void describe(ObjectNode report) {
    requireNonNull(roles).describe(report);
    report
        .put("zone", requireNonNull(localTimes).zone().getId())
        .put("dateOrder", dialect.monthFirst() ? "mdy" : "dmy")
        .put("decimal", dialect.decimalComma() ? "comma" : "point");
    times.units().stream().findFirst().ifPresent(unit -> report.put("timeUnit", unit));
    ignoredColumns.forEach(report.putArray("ignoredColumns")::add);
  }
}
