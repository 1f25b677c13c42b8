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
 * Turns a file's local times into instants. In the hour that autumn repeats, the place where the
 * rows step back in time parts its two occurrences.
 */
final class WallClock {
  /** The name of the track that all rows are on. Each is also on its variable's. */
  private static final String ALL = "";

  /** One track's rows in one repeated hour, which is known by the instant of the change. */
  record Night(String track, long change) {}

  /** So many of the night's rows come before the turn. */
  record Turn(long rows, boolean newestFirst) {}

  /** Steps of one direction, and the number of the row after the last. */
  private static final class Steps {
    long count;
    long row;

    void take(long at) {
      count++;
      row = at;
    }
  }

  /** How the time moves in one night's rows. */
  private static final class Course {
    final Steps forward = new Steps();
    final Steps back = new Steps();
    final String example;
    long rows;
    long last;

    Course(String example) {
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
  private static final class Track {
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
  private final Map<Night, Turn> assumed;
  private final @Nullable String otherwise;
  private final Map<Night, Course> nights = new LinkedHashMap<>();
  private final Map<String, Track> tracks = new HashMap<>();
  private final Track all = new Track();
  private String lastTrack = ALL;
  private long trackChanges;

  /** The offset holds for the local times [from, to). */
  private long from;

  private long to;
  private long offset;

  WallClock(ZoneId zone, Map<Night, Turn> assumed, @Nullable String otherwise) {
    this.zone = zone;
    this.rules = zone.getRules();
    this.assumed = assumed;
    this.otherwise = otherwise;
    tracks.put(ALL, all);
  }

  ZoneId zone() {
    return zone;
  }

  /** A row of a wide table gives all of its sheet's variables as one. */
  long instant(long local, String variable, Row row) {
    ZoneOffsetTransition change = local >= from && local < to ? null : lookUp(local);
    long at = change == null ? 0 : change.toEpochSecond() * 1000;
    all.pass(local, at);
    tracks.computeIfAbsent(variable, name -> new Track()).pass(local, at);
    trackChanges += variable.equals(lastTrack) ? 0 : 1;
    lastTrack = variable;
    if (change == null) {
      return local - offset;
    }
    Boolean byAll = isSecond(new Night(ALL, at), local, row);
    Boolean byOwn = isSecond(new Night(variable, at), local, row);
    boolean second = byAll != null ? byAll : byOwn != null ? byOwn : "second".equals(otherwise);
    return local - millis(second ? change.getOffsetAfter() : change.getOffsetBefore());
  }

  private @Nullable Boolean isSecond(Night night, long local, Row row) {
    long number =
        nights
            .computeIfAbsent(night, key -> new Course(row.place() + ": " + dateTime(local)))
            .pass(local);
    Turn turn = assumed.get(night);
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
  Map<Night, Turn> turns() {
    // Rows tell of other variables' rows only where the table is sorted by time.
    boolean byTime = trackChanges >= tracks.size() && (all.forward == 0 || all.back == 0);
    Map<Night, Turn> turns = new HashMap<>();
    nights.forEach(
        (night, course) -> {
          Track track = requireNonNull(tracks.get(night.track));
          boolean newestFirst =
              track.back != track.forward
                  ? track.back > track.forward
                  : course.back.count > course.forward.count + 1
                      || (course.back.count > 1 && course.forward.count == 1);
          Steps against = newestFirst ? course.forward : course.back;
          if (night.track.equals(ALL) && (!byTime || against.count != 1)) {
            return;
          }
          if (against.count == 1) {
            turns.put(night, new Turn(against.row, newestFirst));
          } else if (course.rows == 2 && course.forward.count + course.back.count == 0) {
            turns.put(night, new Turn(1, newestFirst));
          }
        });
    return turns;
  }

  void requireSettled() {
    nights.forEach(
        (night, course) -> {
          if (otherwise == null
              && !night.track.equals(ALL)
              && !assumed.containsKey(night)
              && !assumed.containsKey(new Night(ALL, night.change))) {
            throw Refusal.invalid(
                course.example
                    + " occurs twice in "
                    + zone
                    + ", and the order of the rows does not tell which is meant; set repeatedHour"
                    + " to first or second, or zone to a fixed offset");
          }
        });
  }
}
