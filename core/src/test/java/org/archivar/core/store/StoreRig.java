package org.archivar.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.core.MemoryDisk;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Step;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.journal.Progress;
import org.archivar.core.store.journal.Watermarks;

/**
 * A store on a disk in memory, driven at random, beside the simple model that it must agree with.
 */
final class StoreRig {
  static final Path HOME = Path.of("/archives/A1");
  static final ArchiveProfile PROFILE =
      new ArchiveProfile(
          "A1",
          new CycleCalendar.Regular(
              Step.parse("PT1M"), CycleCalendar.DEFAULT_ORIGIN, ZoneOffset.UTC));
  static final List<Series> SERIES =
      List.of(
          new Series("a", DataType.REAL, "°C"),
          new Series("b", DataType.LINT, ""),
          new Series("c", DataType.STRING, ""));

  record Row(int series, Sample sample) {}

  /** In order of arrival. */
  final List<Row> model = new ArrayList<>();

  /** How many rows of the model the store has said are durable. */
  int confirmed;

  /** Where the model ends after each delivery. */
  final List<Integer> boundaries = new ArrayList<>(List.of(0));

  final List<String> events = new ArrayList<>();
  MemoryDisk disk;

  /** What stands between the store and the disk. */
  UnaryOperator<Disk> system = UnaryOperator.identity();

  Storage storage;
  ArchiveStore store;
  long now = 1_750_000_000_000L;

  private final Random random;
  private final long budget;

  StoreRig(MemoryDisk disk, long seed, long budget) {
    this.disk = disk;
    this.random = new Random(seed);
    this.budget = budget;
  }

  StoreRig open() throws IOException {
    storage =
        new Storage(
            system.apply(disk), (severity, kind, source, message) -> events.add(kind), budget);
    store = new ArchiveStore(storage, HOME, PROFILE);
    return this;
  }

  /** One thing that may happen to a store. */
  void step() {
    switch (random.nextInt(12)) {
      case 0, 1, 2 -> record(rows(false));
      case 3 -> record(rows(true));
      case 4, 5 -> push(rows(true));
      case 6 ->
          push(
              model.isEmpty()
                  ? List.of()
                  : List.of(
                      model.get(random.nextInt(model.size())),
                      model.get(random.nextInt(model.size()))));
      case 7 -> store.appender().closeCycleAt(now + 1);
      case 8 -> store.maintenance().fileIfQuick(now);
      default -> {
        now += random.nextInt(25_000);
        store.maintenance().checkpointIfDue(now);
        store.maintenance().mergeIfDue(now);
      }
    }
  }

  List<Row> rows(boolean late) {
    now += 1 + random.nextInt(2_000);
    List<Row> rows = new ArrayList<>();
    // Few times and values, so that they often meet.
    for (int left = 1 + random.nextInt(8); left > 0; left--) {
      int series = random.nextInt(SERIES.size());
      int number = random.nextInt(4);
      Value value =
          number == 0
              ? null
              : series == 2
                  ? Value.of("text " + number)
                  : Value.of(series == 0 ? Float.floatToRawIntBits(number / 10f) : -number);
      long status =
          new long[] {Status.SPONT, Status.GI | Status.T_EXTERN, Status.INVALID}[random.nextInt(3)];
      rows.add(
          new Row(
              series,
              new Sample(
                  late ? (now / 20_000 + 1 - random.nextInt(12)) * 20_000 : now, value, status)));
    }
    return rows;
  }

  /**
   * Enters the delivery into the model, as the rules on duplicates say, and returns it as a batch.
   */
  private SampleBatch deliver(List<Row> rows, boolean live) {
    SampleBatch batch = new SampleBatch(0);
    List<Row> before = List.copyOf(model);
    Map<List<Object>, Row> previous = new HashMap<>();
    for (Row row : rows) {
      batch.add(store.appender().number(SERIES.get(row.series)), row.sample);
      Row justBefore = previous.put(List.of(row.series, row.sample.time()), row);
      if (live
          || Stream.concat(before.stream(), Stream.ofNullable(justBefore))
              .noneMatch(
                  old ->
                      old.series == row.series
                          && old.sample.time() == row.sample.time()
                          && Objects.equals(old.sample.value(), row.sample.value())
                          && Status.sameMeaning(old.sample.status(), row.sample.status()))) {
        model.add(row);
      }
    }
    boundaries.add(model.size());
    return batch;
  }

  void record(List<Row> rows) {
    store
        .appender()
        .record(
            deliver(rows, true),
            new Progress(Progress.State.RECORDING, now, now, Map.of(), Watermarks.NONE));
  }

  void push(List<Row> rows) {
    int before = model.size();
    long storedBefore = count();
    try {
      assertThat(store.pushes().push(deliver(rows, false))).isEqualTo(model.size() - before);
      confirmed = model.size();
    } catch (Refusal refusal) {
      assertThat(refusal.reason()).isEqualTo(Refusal.Reason.STORAGE);
      // A refused push is there whole or not at all.
      if (count() == storedBefore) {
        model.subList(before, model.size()).clear();
        boundaries.remove(boundaries.size() - 1);
      }
    }
  }

  long count() {
    return store.reader().cycles(Span.ALL, Integer.MAX_VALUE, now).stream()
        .mapToLong(CycleInfo::samples)
        .sum();
  }

  static List<Row> sorted(List<Row> rows) {
    return rows.stream()
        .sorted(Comparator.comparingInt(Row::series).thenComparingLong(row -> row.sample.time()))
        .toList();
  }

  List<Row> read(Span range) throws IOException {
    List<Row> rows = new ArrayList<>();
    for (int series = 0; series < SERIES.size(); series++) {
      int number = series;
      store
          .reader()
          .visit(
              range,
              null,
              view -> {
                for (Span rest = range.within(view.span()); !rest.isEmpty(); ) {
                  Chunk chunk = view.read(SERIES.get(number), rest, 3);
                  IntStream.range(0, chunk.samples().size())
                      .forEach(row -> rows.add(new Row(number, chunk.samples().get(row))));
                  rest = new Span(chunk.until(), rest.end());
                }
                return true;
              });
    }
    return rows;
  }

  void assertAgreesWithModel() throws IOException {
    assertThat(read(Span.ALL)).isEqualTo(sorted(model));
    assertThat(count()).isEqualTo(model.size());
    assertThat(store.reader().damage(Span.ALL)).isEmpty();
    List<CycleInfo> cycles = store.reader().cycles(Span.ALL, Integer.MAX_VALUE, now);
    for (int i = 1; i < cycles.size(); i++) {
      assertThat(cycles.get(i).span().start())
          .isGreaterThanOrEqualTo(cycles.get(i - 1).span().end());
    }
  }

  /**
   * After a crash: all that was confirmed is there once, and beyond it only whole deliveries that
   * were really made.
   */
  void assertNothingConfirmedIsLost() throws IOException {
    List<Row> found = read(Span.ALL);
    List<Row> rest = new ArrayList<>(found);
    List<Row> survivors = new ArrayList<>(model.subList(0, confirmed));
    survivors.forEach(row -> assertThat(rest.remove(row)).as("%s is there", row).isTrue());
    model.subList(confirmed, model.size()).stream().filter(rest::remove).forEach(survivors::add);
    assertThat(rest).as("doubled or invented").isEmpty();
    model.clear();
    model.addAll(survivors);
    confirmed = model.size();
    assertAgreesWithModel();
  }
}
