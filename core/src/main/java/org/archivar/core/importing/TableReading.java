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

/** One reading of a table's rows. */
final class TableReading implements Table.Visitor {

  private final ImportOptions options;
  private final Dialect dialect;
  private final ZoneId archiveZone;
  private final Intake intake;
  private final long mostRows;
  private final TimeText times;
  private final Set<String> ignoredColumns = new LinkedHashSet<>();
  private @Nullable Layout layout;
  private @Nullable WallClock clock;
  private int[] columns = {};
  private Target[] targets = {};
  private boolean whole = true;
  private boolean belowHeader;
  private boolean zoneInDoubt;

  /** What a wide sheet's rows are told from those of other sheets by. */
  private String sheetVariables = "";

  /** The column whose local times lack a zone. */
  private @Nullable String doubtfulZone;

  /** The column being read, for the message if it is bad. */
  private int column;

  private String lastTimeText = "\n";
  private long lastTime;
  private boolean lastWasLocal;
  private String lastStatusText = "";
  private long lastStatus;

  TableReading(
      ImportOptions options, Dialect dialect, ZoneId archiveZone, Intake intake, long mostRows) {
    this.options = options;
    this.dialect = dialect;
    this.archiveZone = archiveZone;
    this.intake = intake;
    this.mostRows = mostRows;
    times = new TimeText(dialect.monthFirst(), options.timeUnit());
  }

  @Override
  public void header(Header header) {
    Layout next = new Layout(header, options, intake.targets);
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
    if (clock == null) {
      clock = new WallClock(zone, dialect.turns(), options.repeatedHour());
    } else if (!clock.zone().equals(zone)) {
      throw Refusal.invalid(
          "the sheets have their times in different zones; import each with the option sheet");
    }
    layout = next;
    belowHeader = true;
    sheetVariables = next.variables.values().toString();
    zoneInDoubt = options.zone() == null && next.namesAnOffset();
    next.ignored.stream()
        .map(header::name)
        .filter(name -> !name.isEmpty())
        .forEach(ignoredColumns::add);
    columns = next.variables.keySet().stream().mapToInt(Integer::intValue).toArray();
    targets =
        next.variables.values().stream()
            .map(name -> intake.targets.named(name, null, ""))
            .toArray(Target[]::new);
  }

  @Override
  public boolean row(Row row) throws IOException {
    Layout table = requireNonNull(layout);
    if (row.isEmptyFrom(0)
        || repeatsHeader(row, table)
        || (belowHeader && namesUnits(row, table))) {
      return true;
    }
    row.requireNoWarningOfAnExport();
    intake.rows++;
    belowHeader = false;
    column = -1;
    if (!row.isEmptyFrom(table.header.row().size())) {
      fault(
          row, "it has more cells than the header; put a cell that holds the separator in quotes");
    } else if (table.exported && !row.isOfASheet() && row.size() <= table.status) {
      fault(row, "it has fewer cells than the header; the file may have been cut short");
    } else if (table.isLong()) {
      readLong(row, table);
    } else {
      readWide(row, table);
    }
    // The faults may come of a wrong order of the dates, which a later row can still show.
    whole =
        intake.rows < mostRows
            && (!intake.faults.areHopeless()
                || (options.dateOrder() == null && times.order.unsettled() != null));
    return whole;
  }

  /** As in files that were joined. */
  private static boolean repeatsHeader(Row row, Layout table) {
    Row header = table.header.row();
    return row.raw(table.time).equals(header.raw(table.time))
        && row.texts().toList().equals(header.texts().toList());
  }

  /** Loggers write a row of units under the header. It passes if they are the variables' own. */
  private boolean namesUnits(Row row, Layout table) {
    return !table.isLong()
        && row.text(table.time).chars().noneMatch(Character::isDigit)
        && IntStream.range(0, columns.length).anyMatch(i -> !row.text(columns[i]).isEmpty())
        && IntStream.range(0, columns.length)
            .allMatch(
                i ->
                    row.text(columns[i]).isEmpty()
                        || row.text(columns[i])
                            .replaceAll("^[\\[(]|[\\])]$", "")
                            .equals(targets[i].series.unit()));
  }

  private void readWide(Row row, Layout table) throws IOException {
    long time;
    try {
      time = time(row, table, "");
    } catch (Refusal bad) {
      fault(row, bad);
      return;
    }
    for (int i = 0; i < columns.length; i++) {
      column = columns[i];
      try {
        String cell = cell(row, table, targets[i]);
        if (cell != null) {
          intake.add(targets[i], time, cell, row.kind(column) == Row.Kind.NUMBER, Status.SPONT);
        }
      } catch (Refusal bad) {
        fault(row, bad);
      }
    }
  }

  private void readLong(Row row, Layout table) throws IOException {
    try {
      String unit = row.text(table.unit);
      Target target = intake.targets.named(name(row, table), null, unit);
      long time = time(row, table, target.series.name());
      column = table.unit;
      target.requireUnit(unit);
      column = Math.max(table.status, table.quality);
      String statusText = row.text(column);
      long status =
          statusText.isEmpty() ? (table.exported ? 0 : Status.SPONT) : status(statusText, table);
      column =
          table.textValue >= 0
                  && (!row.text(table.textValue).isEmpty()
                      || (target.isText() && target.state != Target.State.NEW))
              ? table.textValue
              : table.value;
      String cell = cell(row, table, target);
      if (cell != null || table.exported || !statusText.isEmpty()) {
        intake.add(target, time, cell, row.kind(column) == Row.Kind.NUMBER, status);
      }
    } catch (Refusal bad) {
      fault(row, bad);
    }
  }

  private String name(Row row, Layout table) {
    column = table.variable;
    String name = options.variable() != null ? options.variable() : row.text(column);
    if (name.isEmpty()) {
      throw Refusal.invalid("the variable is missing");
    }
    // Figures are not samples of their variable, so they need one of their own.
    String function = row.text(table.function);
    return function.isEmpty() || function.equals("0") || function.equalsIgnoreCase("raw")
        ? name
        : name + " (" + function + ")";
  }

  private long status(String cell, Layout table) {
    if (table.quality >= 0) {
      return StatusText.quality(cell);
    }
    if (!cell.equals(lastStatusText)) {
      lastStatus = StatusText.status(cell);
      lastStatusText = cell;
    }
    return lastStatus;
  }

  /** Null for an empty cell. Quotes make an empty string, unless every cell has them. */
  private @Nullable String cell(Row row, Layout table, Target target) {
    String text = row.text(column);
    if (!target.isText()) {
      return text.isEmpty() ? null : text;
    }
    boolean quoted = row.kind(column) == Row.Kind.QUOTED;
    text = quoted || table.exported ? row.raw(column) : text;
    return text.isEmpty() && (!quoted || row.kind(table.time) == Row.Kind.QUOTED) ? null : text;
  }

  private long time(Row row, Layout table, String variable) {
    column = table.time;
    String text = row.text(column);
    if (table.clock >= 0) {
      column = text.isEmpty() ? column : table.clock;
      if (text.isEmpty() || row.text(column).isEmpty()) {
        throw Refusal.invalid("the time is missing");
      }
      text = TimeText.joined(text, row.text(column));
    }
    if (!text.equals(lastTimeText)) {
      lastTime = times.read(text);
      lastWasLocal = times.wasLocal();
      lastTimeText = text;
    }
    long time = lastTime + (table.millis < 0 ? 0 : millis(row, table));
    if (lastWasLocal) {
      doubtfulZone = zoneInDoubt ? table.header.name(table.time) : doubtfulZone;
      time = requireNonNull(clock).instant(time, table.isLong() ? variable : sheetVariables, row);
    }
    intake.requireTime(time);
    if (table.lot >= 0) {
      column = table.lot;
      intake.lots.pass(row.text(column), variable, time);
    }
    return time;
  }

  private int millis(Row row, Layout table) {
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

  private void fault(Row row, Refusal bad) {
    if (bad.reason() == Refusal.Reason.TOO_LARGE) {
      throw bad;
    }
    fault(row, String.valueOf(bad.getMessage()));
  }

  private void fault(Row row, String cause) {
    intake.faults.add(
        () ->
            row.place()
                + (column < 0
                    ? ""
                    : ", column "
                        + (column + 1)
                        + " ("
                        + Refusal.quote(requireNonNull(layout).header.name(column))
                        + ")"),
        cause);
  }

  /** Whether it has read to the end of the file. */
  boolean isWhole() {
    return whole;
  }

  /** What the rows have shown. */
  Dialect found(Table table) {
    return new Dialect(
        options.decimal() != null ? dialect.decimalComma() : marks(table).areForOther(),
        options.dateOrder() != null ? dialect.monthFirst() : times.order.areForOther(),
        intake.targets.texts(),
        requireNonNull(clock).turns());
  }

  private Votes marks(Table table) {
    return intake.targets.decimalMarks(table.presumesDecimalPoint());
  }

  void requireSettled(Table table) {
    // Where cells contradict each other, those of the minority are bad, and say more than a doubt.
    if (!options.skipBad() && (times.order.areDivided() || marks(table).areDivided())) {
      intake.faults.requireNone();
    }
    if (doubtfulZone != null) {
      throw Refusal.invalid(
          "the column "
              + Refusal.quote(doubtfulZone)
              + " names an offset, but not whether summer time applies; set zone to that offset,"
              + " such as +01:00, or to a zone such as Europe/Berlin");
    }
    String date = times.order.unsettled();
    if (date != null && options.dateOrder() == null) {
      throw Refusal.invalid(
          "the date "
              + Refusal.quote(date)
              + " is ambiguous: the file does not tell whether the day or the month comes first;"
              + " set dateOrder to dmy or mdy");
    }
    String number = marks(table).unsettled();
    if (number != null && options.decimal() == null) {
      throw Refusal.invalid(
          "the number "
              + Refusal.quote(number)
              + " is ambiguous: the file does not tell whether it has decimals or thousands; set"
              + " decimal to point or comma");
    }
    if (times.units().size() > 1) {
      intake.faults.requireNone();
      throw Refusal.invalid(
          "the times are numbers of different sizes; set timeUnit to seconds, millis or excel");
    }
    requireNonNull(clock).requireSettled();
  }

  void describe(ObjectNode report) {
    requireNonNull(layout).describe(report);
    report
        .put("zone", requireNonNull(clock).zone().getId())
        .put("dateOrder", dialect.monthFirst() ? "mdy" : "dmy")
        .put("decimal", dialect.decimalComma() ? "comma" : "point");
    times.units().stream().findFirst().ifPresent(unit -> report.put("timeUnit", unit));
    ignoredColumns.forEach(report.putArray("ignoredColumns")::add);
  }
}
