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

/** What each column of a table is for. A column that it does not have is -1. */
final class Layout {
  private static final List<String> EXPORTED =
      List.of("variable", "time", "value", "unit", "status");
  private static final Pattern UTC = Pattern.compile("(?i)(?<![a-z])(utc|gmt)(?![a-z]| ?[+-]\\d)");

  private static final Pattern OFFSET = Pattern.compile("(?i)(?<![a-z])(utc|gmt) ?[+-]\\d");

  final Header header;
  final int time;

  /** The time of day, where the time's column holds only the date. */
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
   * Whether it has the header of an export, whose spaces and empty cells are meant as they stand.
   */
  final boolean exported;

  /** The variables of a wide table, by column. */
  final Map<Integer, String> variables = new TreeMap<>();

  final List<Integer> ignored = new ArrayList<>();

  private final Set<Integer> free = new TreeSet<>();

  Layout(Header header, ImportOptions options, Targets targets) {
    this.header = header;
    header.columns().forEach(free::add);
    exported =
        IntStream.range(0, EXPORTED.size())
            .allMatch(column -> header.row().raw(column).equals(EXPORTED.get(column)));
    options.ignore().forEach(name -> ignore(header.require("ignore", name)));
    lot = options.lotColumn() == null ? -1 : header.require("lotColumn", options.lotColumn());
    if (lot >= 0 && !targets.isRecorded(header.name(lot))) {
      free.remove(lot);
    }

    List<Integer> names =
        named("variable", "variablename", "name", "tag", "tagname", "signal", "sensor");
    List<Integer> values = named("value", "wert", "messwert");
    boolean isLong =
        options.variable() != null
            || (!names.isEmpty()
                && !values.isEmpty()
                && !(targets.isRecorded(header.name(names.get(0)))
                    && targets.isRecorded(header.name(values.get(0)))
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

    List<Integer> times = timeColumns(options, targets, isLong);
    time = times.get(0);
    clock = times.size() > 1 ? times.get(1) : -1;
    millis =
        take(
            besideTheTime(
                targets, "ms", "msec", "millis", "millisecond", "milliseconds", "timestampms"));
    List<Integer> zones = besideTheTime(targets, "timezone", "tz", "utcoffset", "zeitzone");
    if (!zones.isEmpty()) {
      throw Refusal.invalid(
          "the column "
              + header.names(zones)
              + " is not read; put the offset into the time, or set zone and ignore the column");
    }
    // Data frames are saved with their row numbers in a first column without a name.
    if (free.contains(0) && header.name(0).isEmpty()) {
      ignore(0);
    }
    if (isLong && namedValue < 0 && free.size() != 1) {
      throw Refusal.invalid(
          "the option variable needs a table with one column of values; ignore the others of "
              + header.names(List.copyOf(free)));
    }
    value = isLong && namedValue < 0 ? take(List.copyOf(free)) : namedValue;
    if (isLong) {
      free.stream().filter(column -> column != lot).toList().forEach(this::ignore);
    } else {
      nameVariables(targets);
    }
  }

  boolean isLong() {
    return value >= 0;
  }

  /** Whether the header says that the times are in UTC. */
  boolean saysUtc() {
    return UTC.matcher(header.name(time) + " " + header.name(clock)).find();
  }

  /** Such a name may mean the fixed offset, or a zone with summer time, as it does in Windows. */
  boolean namesAnOffset() {
    return OFFSET.matcher(header.name(time) + " " + header.name(clock)).find();
  }

  private void ignore(int column) {
    if (free.remove(column)) {
      ignored.add(column);
    }
  }

  private List<Integer> named(String... keys) {
    return free.stream()
        .filter(column -> List.of(keys).contains(Header.key(header.name(column))))
        .toList();
  }

  private List<Integer> besideTheTime(Targets targets, String... keys) {
    return named(keys).stream().filter(column -> !targets.isRecorded(header.name(column))).toList();
  }

  private int take(List<Integer> columns) {
    if (columns.size() > 1) {
      throw Refusal.invalid(
          header.row().place()
              + ": the columns "
              + header.names(columns)
              + " mean the same; name all but one in the option ignore");
    }
    columns.forEach(free::remove);
    return columns.isEmpty() ? -1 : columns.get(0);
  }

  private List<Integer> timeColumns(ImportOptions options, Targets targets, boolean isLong) {
    List<Integer> timely =
        free.stream()
            .filter(
                column ->
                    column != lot
                        && (Header.namesATime(header.name(column))
                            || header.holds(column, TimeText::isDate)
                            || holdsClock(column)))
            .toList();
    List<Integer> unrecorded =
        timely.stream()
            .filter(column -> isLong || !targets.isRecorded(header.name(column)))
            .toList();
    List<Integer> candidates =
        (unrecorded.isEmpty() ? timely : unrecorded)
            .stream()
                .filter(
                    column ->
                        !Header.key(header.name(column)).equals("timestampms")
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
    chosen.forEach(free::remove);
    candidates.stream().filter(unrecorded::contains).forEach(this::ignore);
    return chosen.stream().sorted(Comparator.comparing(this::holdsClock)).toList();
  }

  private boolean holdsClock(int column) {
    return header.holds(column, TimeText::isClock)
        || (Header.namesATime(header.name(column)) && header.holds(column, TimeText::isPartOfADay));
  }

  private void nameVariables(Targets targets) {
    Map<String, Integer> seen = new HashMap<>();
    for (int column : free) {
      String name = header.name(column).isEmpty() ? "" : targets.nameOfColumn(header.name(column));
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
