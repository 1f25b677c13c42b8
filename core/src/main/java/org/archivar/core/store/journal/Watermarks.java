package org.archivar.core.store.journal;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.store.codec.ByteReader;
import org.archivar.core.store.codec.ByteWriter;
import org.archivar.core.store.codec.Records;
import org.jspecify.annotations.Nullable;

/**
 * What is derived from an archive, or what it is derived from, and how far that has come. It is
 * stored with the samples, so that no crash can come between them.
 *
 * @param unsettled covers the samples whose figures may not have been computed yet
 * @param written in an aggregation archive, the end of the last interval that has its figures
 * @param signature of the settings with which those were computed
 * @param expired the time before which retention has taken the history away
 * @param offloaded the time before which cycles may lie in a database
 * @param unsent by receiver, covers what it may lack and its outbox does not know of yet
 */
public record Watermarks(
    Span unsettled,
    long written,
    long signature,
    long expired,
    long offloaded,
    Map<String, Span> unsent) {
  public static final Watermarks NONE =
      new Watermarks(Span.NONE, Times.BEGIN, 0, Times.BEGIN, Times.BEGIN, Map.of());

  public Watermarks unsettled(Span span) {
    return new Watermarks(span, written, signature, expired, offloaded, unsent);
  }

  public Watermarks written(long time, long settings) {
    return new Watermarks(unsettled, time, settings, expired, offloaded, unsent);
  }

  public Watermarks expired(long time) {
    return new Watermarks(
        unsettled, written, signature, Math.max(expired, time), offloaded, unsent);
  }

  public Watermarks offloaded(long time) {
    return new Watermarks(
        unsettled, written, signature, expired, Math.max(offloaded, time), unsent);
  }

  /** Without a span, the receiver is no longer served. */
  public Watermarks unsent(String receiver, @Nullable Span span) {
    if (Objects.equals(unsent.get(receiver), span)) {
      return this;
    }
    Map<String, Span> next = new HashMap<>(unsent);
    next.compute(receiver, (same, old) -> span);
    return new Watermarks(unsettled, written, signature, expired, offloaded, Map.copyOf(next));
  }

  /** The time before which cycles may have left this store, one way or the other. */
  public long leftBefore() {
    return Math.max(expired, offloaded);
  }

  /** Whether something has yet to follow from samples that are stored. */
  public boolean owes() {
    return !unsettled.isEmpty() || !unsent.values().stream().allMatch(Span::isEmpty);
  }

  void write(ByteWriter out) {
    Records.write(out, unsettled);
    out.varint(written - Times.BEGIN)
        .varint(signature)
        .varint(expired - Times.BEGIN)
        .varint(offloaded - Times.BEGIN);
    if (!unsent.isEmpty()) {
      out.varint(unsent.size());
      unsent.forEach((receiver, span) -> Records.write(out.text(receiver), span));
    }
  }

  static Watermarks read(ByteReader in, boolean withReceivers) {
    return new Watermarks(
        Records.span(in),
        Times.BEGIN + in.varint(),
        in.varint(),
        Times.BEGIN + in.varint(),
        Times.BEGIN + in.varint(),
        withReceivers ? receivers(in) : Map.of());
  }

  private static Map<String, Span> receivers(ByteReader in) {
    Map<String, Span> unsent = new HashMap<>();
    for (int left = in.count(in.remaining()); left > 0; left--) {
      unsent.put(in.text(), Records.span(in));
    }
    return Map.copyOf(unsent);
  }
}
