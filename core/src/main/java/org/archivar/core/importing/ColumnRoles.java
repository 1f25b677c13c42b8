package org.archivar.core.importing;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.archivar.core.base.Refusal;

/**
 * Finds out which column of a table holds what. Each field is the index of a column, or -1 if the
 * table has no such column.
 */
final class ColumnRoles {
  private static final List<String> EXPORTED =
      List.of("variable", "time", "value", "unit", "status");
  private static final Pattern UTC = Pattern.compile("(?i)(?<![a-z])(utc|gmt)(?![a-z]| ?[+-]\\d)");

  private static final Pattern OFFSET = Pattern.compile("(?i)(?<![a-z])(utc|gmt) ?[+-]\\d");

  final TableHeader header;
  final int time;

  /** The column with the time of day, if the time's column holds only the date. */
  final int clock;

  final int millis;
  final int lot;
  final int variable;
  final int value;
  final int textValue;
  final int status;
  final int quality;
  final int unit;
  final int function;

  /**
   * Whether the table has the header of an export. Its spaces and empty cells are then taken as
   * they stand.
   */
  final boolean exported;

  /**
   * Whether the name of the time's column has an offset such as UTC+1. That may mean the fixed
   * offset or, as in Windows, a zone with summer time.
   */
  final boolean namesAnOffset;

  /** The variables of a wide table, by column. */
  final Map<Integer, String> variables = new TreeMap<>();

  final List<Integer> ignored = new ArrayList<>();

  private final Set<Integer> unassigned = new TreeSet<>();

  ColumnRoles(TableHeader header, ImportOptions options, ImportedVariables known) {
    this.header = header;
    header.columns().forEach(unassigned::add);
    exported =
        IntStream.range(0, EXPORTED.size())
            .allMatch(column -> header.row().raw(column).equals(EXPORTED.get(column)));
    options.ignore().forEach(name -> ignore(header.require("ignore", name)));
    lot = options.lotColumn() == null ? -1 : header.require("lotColumn", options.lotColumn());
    if (lot >= 0 && !known.isRecorded(header.name(lot))) {
      unassigned.remove(lot);
    }

    List<Integer> names =
        named("variable", "variablename", "name", "tag", "tagname", "signal", "sensor");
    List<Integer> values = named("value", "wert", "messwert");
    boolean isLong =
        options.variable() != null
            || (!names.isEmpty()
                && !values.isEmpty()
                && !(known.isRecorded(header.name(names.get(0)))
                    && known.isRecorded(header.name(values.get(0)))
                    && !exported));
    if (isLong && options.variable() != null && !names.isEmpty()) {
      throw Refusal.invalid(
          "the table names its variables in the column "
              + header.names(names)
              + "; leave out the option variable, or ignore the column");
    }
    variable = isLong ? take(names) : -1;
    int namedValue = isLong ? take(values) : -1;
    textValue = isLong ? take(named("strvalue", "strwer")) : -1;
    status = isLong ? take(named("status", "statusflags")) : -1;
    quality = isLong && status < 0 ? take(named("quality")) : -1;
    unit = isLong ? take(named("unit", "einheit")) : -1;
    function = isLong ? take(named("function", "calculation")) : -1;

    List<Integer> times = timeColumns(options, known, isLong);
    time = times.get(0);
    clock = times.size() > 1 ? times.get(1) : -1;
    namesAnOffset = OFFSET.matcher(header.name(time) + " " + header.name(clock)).find();
    millis =
        take(
            namedAndNotRecorded(
                known, "ms", "msec", "millis", "millisecond", "milliseconds", "timestampms"));
    List<Integer> zones = namedAndNotRecorded(known, "timezone", "tz", "utcoffset", "zeitzone");
    if (!zones.isEmpty()) {
      throw Refusal.invalid(
          "the column "
              + header.names(zones)
              + " is not read; put the offset into the time, or set zone and ignore the column");
    }
    // Data frames are saved with their row numbers in a first column without a name.
    if (unassigned.contains(0) && header.name(0).isEmpty()) {
      ignore(0);
    }
    if (isLong && namedValue < 0 && unassigned.size() != 1) {
      throw Refusal.invalid(
          "the option variable needs a table with one column of values; ignore the others of "
              + header.names(List.copyOf(unassigned)));
    }
    value = isLong && namedValue < 0 ? take(List.copyOf(unassigned)) : namedValue;
    if (isLong) {
      unassigned.stream().filter(column -> column != lot).toList().forEach(this::ignore);
    } else {
      nameVariables(known);
    }
  }

  /** A long table has one sample in each row; a wide table has one column for each variable. */
  boolean isLong() {
    return value >= 0;
  }

  /** Whether the header says that the times are in UTC. */
  boolean saysUtc() {
    return UTC.matcher(header.name(time) + " " + header.name(clock)).find();
  }

  private void ignore(int column) {
    if (unassigned.remove(column)) {
      ignored.add(column);
    }
  }

  private List<Integer> named(String... keys) {
    return unassigned.stream()
        .filter(column -> List.of(keys).contains(TableHeader.key(header.name(column))))
        .toList();
  }

  private List<Integer> namedAndNotRecorded(ImportedVariables known, String... keys) {
    return named(keys).stream().filter(column -> !known.isRecorded(header.name(column))).toList();
  }

  private int take(List<Integer> columns) {
    if (columns.size() > 1) {
      throw Refusal.invalid(
          header.row().place()
              + ": the columns "
              + header.names(columns)
              + " mean the same; name all but one in the option ignore");
    }
    columns.forEach(unassigned::remove);
    return columns.isEmpty() ? -1 : columns.get(0);
  }

  private List<Integer> timeColumns(
      ImportOptions options, ImportedVariables known, boolean isLong) {
    List<Integer> withTimes =
        unassigned.stream()
            .filter(
                column ->
                    column != lot
                        && (TableHeader.namesATime(header.name(column))
                            || header.holds(column, TimeParser::isDate)
                            || holdsClock(column)))
            .toList();
    List<Integer> unrecorded =
        withTimes.stream()
            .filter(column -> isLong || !known.isRecorded(header.name(column)))
            .toList();
    List<Integer> candidates =
        (unrecorded.isEmpty() ? withTimes : unrecorded)
            .stream()
                .filter(
                    column ->
                        !TableHeader.key(header.name(column)).equals("timestampms")
                            || !header.holds(column, cell -> cell.length() <= 3))
                .toList();
    List<Integer> chosen =
        options.timeColumns().isEmpty()
            ? candidates
            : options.timeColumns().stream()
                .map(name -> header.require("timeColumn", name))
                .toList();
    if (chosen.isEmpty()) {
      throw Refusal.invalid(
          header.row().place() + " has no time column; name it with the option timeColumn");
    }
    if (chosen.size() > 1
        && (chosen.size() > 2
            || (holdsClock(chosen.get(0)) == holdsClock(chosen.get(1))
                && !header.below().isEmpty()))) {
      throw Refusal.invalid(
          header.row().place()
              + ": the columns "
              + header.names(chosen)
              + " all hold times; name the one to use with the option timeColumn");
    }
    chosen.forEach(unassigned::remove);
    candidates.stream().filter(unrecorded::contains).forEach(this::ignore);
    return chosen.stream().sorted(Comparator.comparing(this::holdsClock)).toList();
  }

  private boolean holdsClock(int column) {
    return header.holds(column, TimeParser::isClock)
        || (TableHeader.namesATime(header.name(column))
            && header.holds(column, TimeParser::isPartOfADay));
  }

  private void nameVariables(ImportedVariables known) {
    Map<String, Integer> seen = new HashMap<>();
    for (int column : unassigned) {
      String name = header.name(column).isEmpty() ? "" : known.nameOfColumn(header.name(column));
      Integer before = seen.put(name, column);
      if (before != null && !name.isEmpty()) {
        throw Refusal.invalid(
            header.row().place()
                + ": the columns "
                + (before + 1)
                + " and "
                + (column + 1)
                + " are both "
                + Refusal.quote(name)
                + "; rename or remove one");
      }
      variables.put(column, name);
    }
  }

  void describe(ObjectNode report) {
    report.put("layout", isLong() ? "long" : "wide").put("headerLine", header.row().line());
    ArrayNode times = report.putArray("timeColumns");
    IntStream.of(time, clock, millis)
        .filter(column -> column >= 0)
        .mapToObj(header::name)
        .forEach(times::add);
  }
}
