package org.archivar.core.aggregate;

import java.util.Set;
import java.util.stream.Stream;
import org.archivar.core.model.AggregateOptions;
import org.archivar.core.sample.Quality;
import org.jspecify.annotations.Nullable;

/**
 * The time between samples, as OPC UA Part 13 weighs it, shared out among the intervals that it
 * crosses.
 */
final class Timeline {
  private static final long NEVER = Long.MAX_VALUE;

  /** A sample as a point of a line. */
  private static final class Point {
    long time = NEVER;
    double value;
    Quality quality = Quality.BAD;

    void set(long at, double number, Quality its) {
      time = at;
      value = number;
      quality = its;
    }

    double on(long at, double slope) {
      return slope == 0 || at == time ? value : value + slope * (double) (at - time);
    }
  }

  private final Grid grid;
  private final Digest[] digests;
  private final AggregateOptions rules;
  private final boolean states;
  private final boolean areas;
  private final Point last = new Point();
  private final Point usable = new Point();

  /** Between the last two usable samples. */
  private double slope;

  /** When the first sample after the last usable one was. */
  private long brokenAt = NEVER;

  Timeline(Grid grid, Digest[] digests, Set<DigestPart> parts, AggregateOptions rules) {
    this.grid = grid;
    this.digests = digests;
    this.rules = rules;
    states = parts.contains(DigestPart.STATES);
    areas = parts.contains(DigestPart.AREAS);
  }

  boolean isPastTheGrid() {
    long reached = areas ? usable.time : last.time;
    return reached != NEVER && reached >= grid.span().end();
  }

  void step(long time, double value, Quality quality) {
    if (last.time < time) {
      region(time, value, quality);
    }
    last.set(time, value, quality);
    if (!rules.isUsable(quality)) {
      brokenAt = Math.min(brokenAt, time);
      return;
    }
    Digest here = states && (usable.time == NEVER || usable.value != value) ? digestAt(time) : null;
    if (here != null) {
      here.add(Total.TRANSITIONS, 1);
    }
    slope = usable.time < time ? (value - usable.value) / (double) (time - usable.time) : 0;
    if (areas && usable.time < time) {
      bridge(time, quality);
    }
    usable.set(time, value, quality);
    brokenAt = NEVER;
  }

  private @Nullable Digest digestAt(long time) {
    int index = grid.indexOf(time);
    return index >= 0 && index < grid.size() ? digests[index] : null;
  }

  /** From the last sample to the next, whatever their qualities. */
  private void region(long until, double next, Quality nextQuality) {
    boolean sloped = !rules.stepped() && rules.isUsable(nextQuality);
    double rise = sloped ? (next - last.value) / (double) (until - last.time) : 0;
    boolean sure = !rules.uncertainAsBad() || rules.stepped() || nextQuality == Quality.GOOD;
    for (int index = Math.max(0, grid.indexOf(last.time));
        index < grid.size() && grid.edge(index) < until;
        index++) {
      Digest digest = digests[index];
      long from = Math.max(last.time, grid.edge(index));
      long to = Math.min(until, grid.edge(index + 1));
      double length = (double) (to - from);
      digest.add(Total.COVERED_TIME, length);
      if (last.quality != Quality.BAD) {
        digest.add(last.quality == Quality.GOOD ? Total.GOOD_TIME : Total.UNCERTAIN_TIME, length);
      }
      if (states && last.quality == Quality.GOOD && last.value != 0) {
        digest.add(Total.NONZERO_TIME, length);
      }
      if (areas && rules.isUsable(last.quality)) {
        digest.add(Total.SIMPLE_AREA, (last.on(from, rise) + last.on(to, rise)) / 2 * length);
        digest.add(Total.SIMPLE_TIME, length);
        digest.add(Total.SIMPLE_SURE_TIME, sure ? length : 0);
      }
    }
  }

  /** From the last usable sample to the next, across any others. */
  private void bridge(long until, Quality nextQuality) {
    boolean doubtful =
        brokenAt != NEVER || usable.quality != Quality.GOOD || nextQuality != Quality.GOOD;
    long stepDoubtedFrom = usable.quality != Quality.GOOD ? usable.time : brokenAt;
    for (int index = Math.max(0, grid.indexOf(usable.time));
        index < grid.size() && grid.edge(index) < until;
        index++) {
      Digest digest = digests[index];
      long from = Math.max(usable.time, grid.edge(index));
      long to = Math.min(until, grid.edge(index + 1));
      double length = (double) (to - from);
      digest.add(Total.SLOPED_AREA, (usable.on(from, slope) + usable.on(to, slope)) / 2 * length);
      digest.add(Total.STEPPED_AREA, usable.value * length);
      digest.add(Total.BRIDGED_TIME, length);
      digest.add(Total.SLOPED_DOUBT_TIME, doubtful ? length : 0);
      digest.add(
          Total.STEPPED_DOUBT_TIME,
          stepDoubtedFrom < to ? (double) (to - Math.max(from, stepDoubtedFrom)) : 0);
      if (from == grid.edge(index)) {
        offerStart(
            digest,
            rules.stepped() ? 0 : slope,
            rules.stepped() ? stepDoubtedFrom <= from : doubtful);
      }
    }
  }

  private void offerStart(Digest digest, double lineSlope, boolean doubtful) {
    long start = digest.span().start();
    digest.offer(
        Pick.AT_START,
        Reading.of(
            start,
            usable.on(start, lineSlope),
            start == usable.time ? usable.quality : doubtful ? Quality.UNCERTAIN : Quality.GOOD));
  }

  /**
   * There is no further sample. The data ends a millisecond after the last, or after the time up to
   * which that holds.
   */
  void finish(long holdsUntil) {
    if (last.time == NEVER) {
      return;
    }
    if (holdsUntil > last.time) {
      step(holdsUntil, last.value, last.quality);
    }
    region(last.time + 1, 0, Quality.BAD);
    Digest ending = digestAt(last.time);
    if (ending != null) {
      ending.offer(
          Pick.END_OF_DATA,
          Reading.of(
              last.time, last.value, rules.isUsable(last.quality) ? last.quality : Quality.BAD));
    }
    if (!areas || usable.time == NEVER) {
      return;
    }
    double onward = rules.slopedExtrapolation() ? slope : 0;
    Digest tail = digestAt(usable.time);
    if (tail != null) {
      tail.offer(Pick.TAIL, Reading.of(usable.time, usable.value, usable.quality));
      tail.add(Total.TAIL_SLOPE, onward);
    }
    Stream.of(digests)
        .filter(digest -> digest.span().start() >= usable.time)
        .forEach(digest -> offerStart(digest, onward, true));
  }
}
