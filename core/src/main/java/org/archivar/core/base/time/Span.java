package org.archivar.core.base.time;

import com.fasterxml.jackson.annotation.JsonIgnore;

/** The half-open time range [start, end) in UTC milliseconds. */
public record Span(long start, long end) {
  public static final Span ALL = new Span(Times.BEGIN, Times.END);

  public static final Span NONE = new Span(0, 0);

  /** Returns the shortest span that covers both spans. */
  public Span and(Span other) {
    return other.isEmpty()
        ? this
        : isEmpty() ? other : new Span(Math.min(start, other.start), Math.max(end, other.end));
  }

  public boolean contains(long time) {
    return time >= start && time < end;
  }

  public boolean overlaps(Span other) {
    return start < other.end && other.start < end;
  }

  @JsonIgnore
  public boolean isEmpty() {
    return end <= start;
  }

  /** Returns the part that also lies in the other span. The result may be empty. */
  public Span within(Span other) {
    return new Span(Math.max(start, other.start), Math.min(end, other.end));
  }

  @Override
  public String toString() {
    return Times.format(start) + " to " + Times.format(end);
  }
}
