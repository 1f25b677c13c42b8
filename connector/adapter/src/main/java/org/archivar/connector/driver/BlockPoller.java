package org.archivar.connector.driver;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.ValueBatch;

/**
 * Reads a PLC whose memory is addressed by number: neighbours share a request, and no value is
 * spread over two if one can hold it. A refused block is halved until the cause is found. The cause
 * is remembered, so that later polls go around it.
 */
public final class BlockPoller {
  static final long RETRY_AFTER = TimeUnit.SECONDS.toNanos(5);
  static final long FORGET_CUTS_AFTER = TimeUnit.MINUTES.toNanos(10);

  /**
   * Limits the retries, so that a thousand missing addresses do not hold up the poll of the others.
   */
  static final int FAILED_RETRIES_PER_READ = 8;

  private static final int TRIES_FOR_A_STEADY_VALUE = 4;

  /** Where a value lies, and how it is laid out. */
  public interface Cell {
    MemorySpan span();

    /** Decodes the value. The buffer holds exactly the bytes of the cell's span. */
    PlcValue decode(ByteBuffer bytes) throws InvalidDataException;
  }

  /** What the poller needs from a protocol. */
  public interface Source {
    Cell locate(Point point) throws InvalidDataException;

    /** Returns the memory of the span, with the same number of bytes for each unit. */
    byte[] fetch(MemorySpan span) throws PlcException, RefusedRequestException;

    /** The most units in one request. */
    int limit(int area);

    /** The most unwanted units that are read to save a request. */
    int gap(int area);
  }

  private record Wanted(Point point, Cell cell) {}

  private record Refused(String cause, long at) {}

  private final Source source;
  private final LongSupplier nanos;
  private final Map<Point, Cell> cells = new ConcurrentHashMap<>();
  private final Map<MemorySpan, Refused> refused = new ConcurrentHashMap<>();

  /** Spans that share no block with those below them: the PLC serves both, but not together. */
  private final NavigableSet<MemorySpan> cuts = new ConcurrentSkipListSet<>();

  private volatile long cutsSince;

  public BlockPoller(Source source) {
    this(source, System::nanoTime);
  }

  BlockPoller(Source source, LongSupplier nanos) {
    this.source = source;
    this.nanos = nanos;
    cutsSince = nanos.getAsLong();
  }

  public Readings read(List<Point> points) throws PlcException {
    if (nanos.getAsLong() - cutsSince > FORGET_CUTS_AFTER) {
      cutsSince = nanos.getAsLong();
      cuts.clear();
    }
    return new Poll(points).run();
  }

  /** Returns the memory of the span. The result is shorter only where the PLC's memory ends. */
  public byte[] readMemory(MemorySpan span) throws PlcException {
    ByteArrayOutputStream memory = new ByteArrayOutputStream();
    int step = source.limit(span.area());
    for (int at = span.start(); at < span.end(); ) {
      int length = Math.min(step, span.end() - at);
      try {
        memory.writeBytes(source.fetch(new MemorySpan(span.area(), at, length)));
        at += length;
      } catch (RefusedRequestException e) {
        if (length > 1 && e.kind() != RefusedRequestException.Kind.BUSY) {
          step = length / 2;
        } else if (e.kind() == RefusedRequestException.Kind.NO_SUCH_ADDRESS && at > span.start()) {
          break;
        } else {
          throw e.rejected();
        }
      }
    }
    return memory.toByteArray();
  }

  /** A value that needs several requests is accepted only when two readings in a row agree. */
  private byte[] fetch(MemorySpan span) throws PlcException, RefusedRequestException {
    int limit = source.limit(span.area());
    if (span.length() <= limit) {
      return source.fetch(span);
    }
    byte[] before = {};
    for (int tries = 0; tries < TRIES_FOR_A_STEADY_VALUE; tries++) {
      ByteArrayOutputStream parts = new ByteArrayOutputStream();
      for (int at = span.start(); at < span.end(); at += limit) {
        parts.writeBytes(
            source.fetch(new MemorySpan(span.area(), at, Math.min(limit, span.end() - at))));
      }
      if (Arrays.equals(before, parts.toByteArray())) {
        return before;
      }
      before = parts.toByteArray();
    }
    throw new RefusedRequestException(
        RefusedRequestException.Kind.BUSY,
        "the value takes several requests, and kept changing between them");
  }

  /** One reading of some points. */
  private final class Poll {
    private final NavigableMap<MemorySpan, List<Wanted>> wanted = new TreeMap<>();
    private final Readings readings;

    Poll(List<Point> points) {
      readings = new Readings(points.size());
      for (Point point : points) {
        try {
          Cell cell = cells.get(point);
          if (cell == null) {
            cell = source.locate(point);
            cells.put(point, cell);
          }
          wanted
              .computeIfAbsent(cell.span(), unused -> new ArrayList<>())
              .add(new Wanted(point, cell));
        } catch (InvalidDataException e) {
          readings.fault(point, e.cause());
        }
      }
    }

    Readings run() throws PlcException {
      Map<MemorySpan, Refused> known = new TreeMap<>(refused);
      known.keySet().retainAll(wanted.keySet());
      // Retry first, so that the other values are fresh when they are stamped.
      retry(known);
      List<MemorySpan> block = new ArrayList<>();
      int end = 0;
      for (MemorySpan span : wanted.keySet()) {
        boolean apart = known.containsKey(span);
        if (!block.isEmpty() && (apart || !joins(block.get(0), end, span))) {
          readBlock(block);
          block.clear();
        }
        if (!apart) {
          end = block.isEmpty() ? span.end() : Math.max(end, span.end());
          block.add(span);
        }
      }
      if (!block.isEmpty()) {
        readBlock(block);
      }
      return readings;
    }

    private boolean joins(MemorySpan first, int end, MemorySpan next) {
      int area = first.area();
      return next.area() == area
          && next.start() - end <= source.gap(area)
          && Math.max(end, next.end()) - first.start() <= source.limit(area)
          && cuts.subSet(first, false, next, true).isEmpty();
    }

    /** Retries refused spans, beginning with those that have waited longest. */
    private void retry(Map<MemorySpan, Refused> known) throws PlcException {
      long now = nanos.getAsLong();
      int failed = 0;
      for (Map.Entry<MemorySpan, Refused> each :
          known.entrySet().stream()
              .sorted(Comparator.comparingLong(entry -> entry.getValue().at() - now))
              .toList()) {
        if (now - each.getValue().at() < RETRY_AFTER || failed == FAILED_RETRIES_PER_READ) {
          fault(each.getKey(), each.getValue().cause());
        } else if (readBlock(List.of(each.getKey()))) {
          refused.remove(each.getKey());
        } else {
          failed++;
        }
      }
    }

    /** Returns whether the PLC served the spans in one request. */
    private boolean readBlock(List<MemorySpan> spans) throws PlcException {
      MemorySpan first = spans.get(0);
      int length = spans.stream().mapToInt(MemorySpan::end).max().orElseThrow() - first.start();
      try {
        ByteBuffer bytes =
            ByteBuffer.wrap(fetch(new MemorySpan(first.area(), first.start(), length)));
        int unit = bytes.limit() / length;
        spans.forEach(
            span ->
                decode(
                    span,
                    bytes.slice((span.start() - first.start()) * unit, span.length() * unit)));
        return true;
      } catch (RefusedRequestException e) {
        if (e.kind() == RefusedRequestException.Kind.BUSY) {
          spans.forEach(span -> fault(span, e.cause()));
        } else if (spans.size() == 1) {
          refused.put(first, new Refused(e.cause(), nanos.getAsLong()));
          fault(first, e.cause());
        } else {
          int half = spans.size() / 2;
          boolean lower = readBlock(spans.subList(0, half));
          boolean upper = readBlock(spans.subList(half, spans.size()));
          if (lower && upper) {
            cuts.add(spans.get(half));
          }
        }
        return false;
      }
    }

    private void decode(MemorySpan span, ByteBuffer bytes) {
      for (Wanted each : requireNonNull(wanted.get(span))) {
        try {
          PlcValue value = each.cell().decode(bytes.duplicate());
          readings
              .values()
              .add(each.point().handle(), ValueBatch.NO_TIME, value.bits(), value.text(), 0);
        } catch (InvalidDataException e) {
          readings.fault(each.point(), e.cause());
        }
      }
    }

    private void fault(MemorySpan span, String cause) {
      requireNonNull(wanted.get(span)).forEach(each -> readings.fault(each.point(), cause));
    }
  }
}
