package org.archivar.core.aggregate;

import java.util.Set;
import java.util.stream.Stream;
import org.archivar.core.sample.Quality;
import org.jspecify.annotations.Nullable;

/**
 * Weighs the time between samples as OPC UA Part 13 does, and divides it among the intervals that
 * it crosses.
 */
final class TimeWeighting {
  private static final long NEVER = Long.MAX_VALUE;

  /** A sample as a point of a line. */
  private static final class Point {
    long time = NEVER;
    double value;
    Quality quality = Quality.BAD;

    void set(long at, double number, Quality newQuality) {
      time = at;
      value = number;
      quality = newQuality;
    }

    double valueAt(long at, double slope) {
      return slope == 0 || at == time ? value : value + slope * (double) (at - time);
    }
  }

  private final IntervalGrid grid;
  private final Digest[] digests;
  private final AggregateOptions options;
  private final boolean states;
  private final boolean areas;
  private final Point last = new Point();
  private final Point usable = new Point();

  /** The slope between the last two usable samples. */
  private double slope;

  /** The time of the first sample after the last usable one. */
  private long brokenAt = NEVER;

  TimeWeighting(
      IntervalGrid grid, Digest[] digests, Set<DigestPart> parts, AggregateOptions options) {
    this.grid = grid;
    this.digests = digests;
    this.options = options;
    states = parts.contains(DigestPart.STATES);
    areas = parts.contains(DigestPart.AREAS);
  }

  boolean isPastTheGrid() {
    long reached = areas ? usable.time : last.time;
    return reached != NEVER && reached >= grid.span().end();
  }

  void step(long time, double value, Quality quality) {
    if (last.time < time) {
      addRegion(time, value, quality);
    }
    last.set(time, value, quality);
    if (!options.isUsable(quality)) {
      brokenAt = Math.min(brokenAt, time);
      return;
    }
    Digest here = states && (usable.time == NEVER || usable.value != value) ? digestAt(time) : null;
    if (here != null) {
      here.add(DigestSum.TRANSITIONS, 1);
    }
    slope = usable.time < time ? (value - usable.value) / (double) (time - usable.time) : 0;
    if (areas && usable.time < time) {
      addBridge(time, quality);
    }
    usable.set(time, value, quality);
    brokenAt = NEVER;
  }

  private @Nullable Digest digestAt(long time) {
    int index = grid.indexOf(time);
    return index >= 0 && index < grid.size() ? digests[index] : null;
  }

  /** Adds the time from the last sample to the next, whatever their qualities are. */
  private void addRegion(long until, double next, Quality nextQuality) {
    boolean sloped = !options.stepped() && options.isUsable(nextQuality);
    double rise = sloped ? (next - last.value) / (double) (until - last.time) : 0;
    boolean sure = !options.uncertainAsBad() || options.stepped() || nextQuality == Quality.GOOD;
    for (int index = Math.max(0, grid.indexOf(last.time));
        index < grid.size() && grid.edge(index) < until;
        index++) {
      Digest digest = digests[index];
      long from = Math.max(last.time, grid.edge(index));
      long to = Math.min(until, grid.edge(index + 1));
      double length = (double) (to - from);
      digest.add(DigestSum.COVERED_TIME, length);
      if (last.quality != Quality.BAD) {
        digest.add(
            last.quality == Quality.GOOD ? DigestSum.GOOD_TIME : DigestSum.UNCERTAIN_TIME, length);
      }
      if (states && last.quality == Quality.GOOD && last.value != 0) {
        digest.add(DigestSum.NONZERO_TIME, length);
      }
      if (areas && options.isUsable(last.quality)) {
        digest.add(
            DigestSum.SIMPLE_AREA,
            (last.valueAt(from, rise) + last.valueAt(to, rise)) / 2 * length);
        digest.add(DigestSum.SIMPLE_TIME, length);
        digest.add(DigestSum.SIMPLE_SURE_TIME, sure ? length : 0);
      }
    }
  }

  /** Adds the line from the last usable sample to the next, across any unusable ones. */
  private void addBridge(long until, Quality nextQuality) {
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
      digest.add(
          DigestSum.SLOPED_AREA,
          (usable.valueAt(from, slope) + usable.valueAt(to, slope)) / 2 * length);
      digest.add(DigestSum.STEPPED_AREA, usable.value * length);
      digest.add(DigestSum.BRIDGED_TIME, length);
      digest.add(DigestSum.SLOPED_DOUBT_TIME, doubtful ? length : 0);
      digest.add(
          DigestSum.STEPPED_DOUBT_TIME,
          stepDoubtedFrom < to ? (double) (to - Math.max(from, stepDoubtedFrom)) : 0);
      if (from == grid.edge(index)) {
        offerStart(
            digest,
            options.stepped() ? 0 : slope,
            options.stepped() ? stepDoubtedFrom <= from : doubtful);
      }
    }
  }

  private void offerStart(Digest digest, double lineSlope, boolean doubtful) {
    long start = digest.span().start();
    digest.offer(
        DigestSample.AT_START,
        TypedSample.of(
            start,
            usable.valueAt(start, lineSlope),
            start == usable.time ? usable.quality : doubtful ? Quality.UNCERTAIN : Quality.GOOD));
  }

  /**
   * Call this when there is no further sample. The data ends a millisecond after the last sample,
   * or after {@code holdsUntil} if that is later.
   */
  void finish(long holdsUntil) {
    if (last.time == NEVER) {
      return;
    }
    if (holdsUntil > last.time) {
      step(holdsUntil, last.value, last.quality);
    }
    addRegion(last.time + 1, 0, Quality.BAD);
    Digest ending = digestAt(last.time);
    if (ending != null) {
      ending.offer(
          DigestSample.END_OF_DATA,
          TypedSample.of(
              last.time, last.value, options.isUsable(last.quality) ? last.quality : Quality.BAD));
    }
    if (!areas || usable.time == NEVER) {
      return;
    }
    double onward = options.slopedExtrapolation() ? slope : 0;
    Digest tail = digestAt(usable.time);
    if (tail != null) {
      tail.offer(DigestSample.TAIL, TypedSample.of(usable.time, usable.value, usable.quality));
      tail.add(DigestSum.TAIL_SLOPE, onward);
    }
    Stream.of(digests)
        .filter(digest -> digest.span().start() >= usable.time)
        .forEach(digest -> offerStart(digest, onward, true));
  }
}
