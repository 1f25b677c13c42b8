package org.archivar.benchmarks.server;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.archivar.benchmarks.engines.ArchivarEngine;
import org.archivar.benchmarks.measure.Measure;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Spans;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.disk.LocalDisk;

/** Checks what the soak has recorded against what its PLC has sent. */
final class SoakRecord {
  /** How far a tick's value may lag its time on a machine that is overloaded. */
  private static final int MOST_SCANS_BEHIND = 15;

  private final long origin;
  private final NavigableSet<Integer> sent;
  private final Spans outages;

  /** A gap is right only within the outages. */
  SoakRecord(long origin, NavigableSet<Integer> sent, Spans outages) {
    this.origin = origin;
    this.sent = sent;
    this.outages = outages;
  }

  private int scanOf(int variable, float value, String where) {
    Measure.check(
        sent.contains((int) value) && value == BusyPlc.value(variable, (int) value),
        where + ": " + value + " was never sent");
    return (int) value;
  }

  /** Every second has a tick with a recent value, or lies in a gap that is marked. */
  void checkTicks(Path home, int variables, Span span) throws IOException {
    long[] next = new long[variables];
    int[] scans = new int[variables];
    boolean[] off = new boolean[variables];
    long[] counts = new long[3];
    Arrays.fill(next, span.start());
    try (ArchiveStore store =
        ArchivarEngine.store(new LocalDisk(), home, new CycleCalendar.Never())) {
      store
          .reader()
          .visit(
              span,
              null,
              view -> {
                for (int v : IntStream.range(0, variables).toArray()) {
                  view.readAll(
                      new Series("v" + v, DataType.REAL, ""),
                      span,
                      samples -> {
                        for (int row = 0; row < samples.size(); row++) {
                          long time = samples.time(row);
                          boolean bad = Status.isBad(samples.status(row));
                          boolean marker = (samples.status(row) & Status.OFF) != 0;
                          float value = Float.intBitsToFloat((int) samples.bits(row));
                          int scan = (int) value;
                          boolean inPlace =
                              marker
                                  ? time <= next[v]
                                  : time == next[v]
                                      || (off[v] && time > next[v] && outages.contains(time));
                          boolean right =
                              bad
                                  ? outages.contains(time)
                                  : scan >= scans[v]
                                      && value == BusyPlc.value(v, scan)
                                      && sent.contains(scan)
                                      && scan <= (time - origin) / 1000
                                      && scan >= (time - origin) / 1000 - MOST_SCANS_BEHIND;
                          if (!inPlace || !right) {
                            Measure.check(
                                false,
                                "v"
                                    + v
                                    + " at "
                                    + Times.format(time)
                                    + " is "
                                    + value
                                    + " "
                                    + Status.names(samples.status(row))
                                    + "; the next tick was due at "
                                    + Times.format(next[v]));
                          }
                          off[v] = marker;
                          next[v] = marker ? next[v] : time + 1000;
                          scans[v] = bad ? scans[v] : scan;
                          counts[marker ? 2 : bad ? 1 : 0]++;
                        }
                      });
                }
                return true;
              });
    }
    Measure.check(
        LongStream.of(next).allMatch(end -> end == span.end()), "the last ticks are missing");
    System.out.printf(
        "Ticks: %,d right, %,d INVALID and %,d gap markers, all of those in outages%n",
        counts[0], counts[1], counts[2]);
  }

  /**
   * Between two marked gaps, each scan stands once and has the PLC's time. Returns the times of
   * those with a value.
   */
  List<Long> checkChanges(int variable, JsonNode samples) {
    List<Long> times = new ArrayList<>();
    Integer last = null;
    for (JsonNode sample : samples) {
      String where = "v" + variable + " " + sample;
      long time = timeOf(sample, "time");
      String status = sample.get("status").toString();
      if (sample.hasNonNull("value")) {
        times.add(time);
      }
      if (status.contains("INVALID") || status.contains("OFF")) {
        Measure.check(outages.contains(time), where + " is a gap outside the outages");
        last = null;
        continue;
      }
      int scan = scanOf(variable, sample.get("value").floatValue(), where);
      Measure.check(
          last == null || Objects.equals(sent.higher(last), scan), where + " follows scan " + last);
      Measure.check(
          last == null || time == origin + scan * 1000L, where + " has not the PLC's time");
      last = scan;
    }
    return times;
  }

  /** Each figure counts the samples of its minute. */
  static void checkCounts(JsonNode figures, List<Long> times, Span span) {
    Map<Long, Long> expected =
        times.stream()
            .filter(span::contains)
            .collect(Collectors.groupingBy(time -> time / 60_000 * 60_000, Collectors.counting()));
    Map<Long, Long> stored =
        figures
            .valueStream()
            .filter(
                figure -> span.contains(timeOf(figure, "time")) && figure.get("value").asLong() > 0)
            .collect(
                Collectors.toMap(
                    figure -> timeOf(figure, "time"), figure -> figure.get("value").asLong()));
    Measure.check(
        stored.equals(expected),
        "the cascade has " + new TreeMap<>(stored) + ", not " + new TreeMap<>(expected));
  }

  /**
   * The lots follow each other without a hole, and each has the name that the PLC gave when it
   * began.
   */
  void checkLots(JsonNode lots) {
    List<JsonNode> inOrder =
        lots.valueStream().sorted(Comparator.comparingLong(lot -> timeOf(lot, "start"))).toList();
    for (int i = 1; i < inOrder.size(); i++) {
      JsonNode lot = inOrder.get(i);
      long start = timeOf(lot, "start");
      long begun = origin + lot.get("name").asLong() * BusyPlc.SCANS_PER_LOT * 1000L;
      Measure.check(
          start == timeOf(inOrder.get(i - 1), "end"), lot + " does not follow the one before");
      Measure.check(
          start == begun || (start > begun && outages.contains(start)), lot + " has a wrong start");
      Measure.check(
          lot.get("name").asLong() == inOrder.get(i - 1).get("name").asLong() + 1
              || outages.contains(start),
          "a lot is missing before " + lot);
    }
    Measure.check(inOrder.size() > 1, "there are no lots");
    System.out.printf("Lots: %d, none missing outside the outages%n", inOrder.size());
  }

  private static long timeOf(JsonNode node, String key) {
    return Instant.parse(node.get(key).asText()).toEpochMilli();
  }
}
