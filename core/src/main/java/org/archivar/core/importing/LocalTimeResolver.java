package org.archivar.core.importing;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.archivar.core.base.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * Turns the local times of a file into instants. In autumn one hour occurs twice. The place where
 * the rows step back in time separates its two occurrences.
 */
final class LocalTimeResolver {
  /**
   * The name of the sequence of all rows. Each row also belongs to the sequence of its variable.
   */
  private static final String ALL = "";

  /**
   * The rows of one sequence in one repeated hour. The instant of the clock change identifies the
   * hour.
   */
  record RepeatedHour(String sequence, long change) {}

  /** Where a repeated hour switches to its other occurrence: after this number of rows. */
  record Turn(long rows, boolean newestFirst) {}

  /** Counts the steps in one direction, and keeps the row that the last step led to. */
  private static final class Steps {
    long count;
    long row;

    void take(long at) {
      count++;
      row = at;
    }
  }

  /** How the time moves in the rows of one repeated hour. */
  private static final class HourRows {
    final Steps forward = new Steps();
    final Steps back = new Steps();
    final String example;
    long rows;
    long last;

    HourRows(String example) {
      this.example = example;
    }

    long pass(long local) {
      if (rows > 0 && local != last) {
        (local > last ? forward : back).take(rows);
      }
      last = local;
      return rows++;
    }
  }

  /** How the time moves outside the repeated hours. */
  private static final class RowSequence {
    long last = Long.MIN_VALUE;
    long lastChange;
    long forward;
    long back;

    void pass(long local, long change) {
      if (last != Long.MIN_VALUE && (change == 0 || change != lastChange)) {
        forward += local > last ? 1 : 0;
        back += local < last ? 1 : 0;
      }
      last = local;
      lastChange = change;
    }
  }

  private final ZoneId zone;
  private final ZoneRules rules;
  private final Map<RepeatedHour, Turn> assumed;
  private final @Nullable String defaultOccurrence;
  private final Map<RepeatedHour, HourRows> hours = new LinkedHashMap<>();
  private final Map<String, RowSequence> sequences = new HashMap<>();
  private final RowSequence all = new RowSequence();
  private String lastSequence = ALL;
  private long sequenceChanges;

  /** The offset holds for the local times [from, to). */
  private long from;

  private long to;
  private long offset;

  LocalTimeResolver(
      ZoneId zone, Map<RepeatedHour, Turn> assumed, @Nullable String defaultOccurrence) {
    this.zone = zone;
    this.rules = zone.getRules();
    this.assumed = assumed;
    this.defaultOccurrence = defaultOccurrence;
    sequences.put(ALL, all);
  }

  ZoneId zone() {
    return zone;
  }

  /** For a row of a wide table, {@code variable} stands for all variables of its sheet. */
  long instant(long local, String variable, TableRow row) {
    ZoneOffsetTransition change = local >= from && local < to ? null : lookUp(local);
    long at = change == null ? 0 : change.toEpochSecond() * 1000;
    all.pass(local, at);
    sequences.computeIfAbsent(variable, name -> new RowSequence()).pass(local, at);
    sequenceChanges += variable.equals(lastSequence) ? 0 : 1;
    lastSequence = variable;
    if (change == null) {
      return local - offset;
    }
    Boolean byAll = isSecond(new RepeatedHour(ALL, at), local, row);
    Boolean byOwn = isSecond(new RepeatedHour(variable, at), local, row);
    boolean second =
        byAll != null ? byAll : byOwn != null ? byOwn : "second".equals(defaultOccurrence);
    return local - millis(second ? change.getOffsetAfter() : change.getOffsetBefore());
  }

  private @Nullable Boolean isSecond(RepeatedHour hour, long local, TableRow row) {
    long number =
        hours
            .computeIfAbsent(hour, key -> new HourRows(row.place() + ": " + dateTime(local)))
            .pass(local);
    Turn turn = assumed.get(hour);
    return turn == null ? null : (number >= turn.rows) != turn.newestFirst;
  }

  private @Nullable ZoneOffsetTransition lookUp(long local) {
    LocalDateTime time = dateTime(local);
    ZoneOffsetTransition change = rules.getTransition(time);
    if (change != null && change.isGap()) {
      throw Refusal.invalid(
          time
              + " is skipped by the clock change in "
              + zone
              + "; set zone to that of the file, such as UTC or +01:00");
    }
    if (change == null) {
      offset = millis(rules.getOffset(time));
      Instant instant = Instant.ofEpochMilli(local - offset);
      ZoneOffsetTransition before = rules.previousTransition(instant.plusMillis(1));
      ZoneOffsetTransition after = rules.nextTransition(instant);
      from =
          before == null
              ? Long.MIN_VALUE
              : before.toEpochSecond() * 1000 + Math.max(offset, millis(before.getOffsetBefore()));
      to =
          after == null
              ? Long.MAX_VALUE
              : after.toEpochSecond() * 1000 + Math.min(offset, millis(after.getOffsetAfter()));
    }
    return change;
  }

  private static LocalDateTime dateTime(long local) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli(local), ZoneOffset.UTC);
  }

  private static long millis(ZoneOffset offset) {
    return offset.getTotalSeconds() * 1000L;
  }

  /** The turns that the rows so far show. */
  Map<RepeatedHour, Turn> turns() {
    // The rows of one variable say something about other variables only if the table is sorted by
    // time.
    boolean byTime = sequenceChanges >= sequences.size() && (all.forward == 0 || all.back == 0);
    Map<RepeatedHour, Turn> turns = new HashMap<>();
    hours.forEach(
        (hour, rowsOfHour) -> {
          RowSequence sequence = requireNonNull(sequences.get(hour.sequence));
          boolean newestFirst =
              sequence.back != sequence.forward
                  ? sequence.back > sequence.forward
                  : rowsOfHour.back.count > rowsOfHour.forward.count + 1
                      || (rowsOfHour.back.count > 1 && rowsOfHour.forward.count == 1);
          Steps against = newestFirst ? rowsOfHour.forward : rowsOfHour.back;
          if (hour.sequence.equals(ALL) && (!byTime || against.count != 1)) {
            return;
          }
          if (against.count == 1) {
            turns.put(hour, new Turn(against.row, newestFirst));
          } else if (rowsOfHour.rows == 2
              && rowsOfHour.forward.count + rowsOfHour.back.count == 0) {
            turns.put(hour, new Turn(1, newestFirst));
          }
        });
    return turns;
  }

  void requireUnambiguous() {
    hours.forEach(
        (hour, rowsOfHour) -> {
          if (defaultOccurrence == null
              && !hour.sequence.equals(ALL)
              && !assumed.containsKey(hour)
              && !assumed.containsKey(new RepeatedHour(ALL, hour.change))) {
            throw Refusal.invalid(
                rowsOfHour.example
                    + " occurs twice in "
                    + zone
                    + ", and the order of the rows does not tell which is meant; set repeatedHour"
                    + " to first or second, or zone to a fixed offset");
          }
        });
  }
}
