package org.archivar.core.store.journal;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.store.codec.Records;
import org.jspecify.annotations.Nullable;

/**
 * How far the work has come that follows from an archive's samples: figures, expiry, offload and
 * sending. The watermarks are stored in the same record as the samples, so that no crash can come
 * between the two.
 *
 * @param unsettled covers the samples whose figures may not have been computed yet
 * @param written in an aggregation archive, the end of the last interval that has its figures
 * @param signature in an aggregation archive, a hash of the settings with which those were computed
 * @param expired the time before which retention has deleted the history
 * @param offloaded the time before which cycles may lie in a database
 * @param unsent by receiver, covers the changes that are neither sent nor saved in its outbox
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

  /** Without a span, the receiver is removed. */
  public Watermarks unsent(String receiver, @Nullable Span span) {
    if (Objects.equals(unsent.get(receiver), span)) {
      return this;
    }
    Map<String, Span> next = new HashMap<>(unsent);
    next.compute(receiver, (same, old) -> span);
    return new Watermarks(unsettled, written, signature, expired, offloaded, Map.copyOf(next));
  }

  /** The time before which cycles may have left this store, by expiry or by offload. */
  public long leftBefore() {
    return Math.max(expired, offloaded);
  }

  /** Whether stored samples still lack their figures or have yet to be sent. */
  public boolean hasPendingWork() {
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
