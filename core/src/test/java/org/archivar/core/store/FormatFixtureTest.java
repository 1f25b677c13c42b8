package org.archivar.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.core.MemoryDisk;
import org.archivar.core.backup.Verification;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Step;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.LocalDisk;
import org.archivar.core.store.journal.Progress;
import org.archivar.core.store.journal.Watermarks;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files of every released format version must open whole. The fixtures are never written again; for
 * a new version, {@link #main} writes one more.
 */
class FormatFixtureTest {
  private static final long START = Times.parse("2025-10-26T00:00:00Z", ZoneOffset.UTC);
  private static final int ROWS = 200;
  private static final Lot LOT =
      new Lot("lot-1", 1, "Öl 7", true, new Span(START, START + 5_000), Map.of("order", "4711"));

  /** Between them, the series have every type and every encoding. */
  private static Map<Series, List<Sample>> content() {
    Map<Series, List<Sample>> content = new TreeMap<>();
    Random random = new Random(7);
    BiConsumer<Series, IntFunction<Value>> add =
        (series, value) ->
            content.put(
                series,
                IntStream.range(0, ROWS)
                    .mapToObj(
                        row -> new Sample(START + row * 1000L, value.apply(row), Status.SPONT))
                    .toList());
    for (DataType type : DataType.values()) {
      add.accept(
          new Series(type.name(), type, ""),
          row -> type.isText() ? Value.of("温 " + row % 3) : Value.of(row / 70 % 2));
    }
    add.accept(new Series("stride", DataType.DINT, ""), row -> Value.of(row * -3L));
    add.accept(new Series("packed", DataType.LWORD, ""), row -> Value.of(random.nextLong()));
    add.accept(
        new Series("small", DataType.INT, ""),
        row -> Value.of(random.nextInt(9) / 8 + random.nextInt(2)));
    add.accept(
        new Series("curve", DataType.LINT, ""),
        row -> Value.of(row * 50L * row + random.nextInt(3)));
    add.accept(
        new Series("drift", DataType.DINT, ""), row -> Value.of(row * 40L + random.nextInt(900)));
    add.accept(
        new Series("levels", DataType.LINT, ""),
        row -> Value.of((1_000_003L << (random.nextInt(9) * 3)) | 1));
    add.accept(
        new Series("decimal", DataType.REAL, "°C"),
        row -> real((800 + row * 9 + random.nextInt(9)) / -10f));
    add.accept(
        new Series("odd", DataType.REAL, ""),
        row -> real(row == 7 ? Float.NaN : row == 9 ? -0f : random.nextInt(9000) / 100f));
    add.accept(
        new Series("noise", DataType.LREAL, ""),
        row -> Value.of(Double.doubleToLongBits(random.nextDouble() - 0.5)));
    add.accept(
        new Series("widened", DataType.LREAL, ""),
        row -> Value.of(Double.doubleToLongBits(random.nextInt(900) / 10f)));
    content.put(
        new Series("events", DataType.INT, ""),
        IntStream.range(0, ROWS)
            .mapToObj(
                row ->
                    new Sample(
                        START + row / 2 * 2000L + row / 2 % 7,
                        row % 9 == 0 ? null : Value.of(row),
                        row % 9 == 0 ? Status.OFF : 1L << 63))
            .toList());
    return content;
  }

  private static Value real(float value) {
    return Value.of(Integer.toUnsignedLong(Float.floatToIntBits(value)));
  }

  private static ArchiveStore open(Disk disk, Path home) throws IOException {
    return new ArchiveStore(
        new Storage(disk, (a, b, c, d) -> {}, 1 << 24),
        home,
        new ArchiveProfile(
            "F1",
            new CycleCalendar.Regular(
                Step.parse("PT3M"), CycleCalendar.DEFAULT_ORIGIN, ZoneOffset.UTC)));
  }

  /** Writes a closed cycle, a part and a journal into the folder. */
  public static void main(String[] folder) throws IOException {
    try (ArchiveStore store = open(new LocalDisk(), Path.of(folder[0]))) {
      store.lots().record(START, LOT);
      for (int[] rows : new int[][] {{0, 196}, {196, ROWS}}) {
        store.maintenance().fileAll(START + 180_000);
        SampleBatch batch = new SampleBatch(0);
        content()
            .forEach(
                (series, samples) ->
                    samples
                        .subList(rows[0], rows[1])
                        .forEach(sample -> batch.add(store.appender().number(series), sample)));
        store
            .appender()
            .record(
                batch,
                new Progress(
                    Progress.State.RECORDING,
                    START + 199_000,
                    START + 199_000,
                    Map.of(),
                    Watermarks.NONE));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = "format-1")
  void filesOfAReleasedVersionOpenWhole(String version) throws IOException {
    MemoryDisk disk = new MemoryDisk();
    Path fixture = Path.of("src/test/resources", version);
    try (Stream<Path> files = Files.walk(fixture)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        disk.put(Path.of("/F1").resolve(fixture.relativize(file)), Files.readAllBytes(file));
      }
    }
    assertThat(List.of(".arc", ".part", ".jnl")).allMatch(kind -> disk.files(kind).size() == 1);
    assertThat(new Verification(disk, Path.of("/F1"), files -> {}).findings()).isEmpty();
    Map<Series, List<Sample>> found = new TreeMap<>();

    ArchiveStore store = open(disk, Path.of("/F1"));
    store
        .reader()
        .visit(
            Span.ALL,
            null,
            view -> {
              for (Series series : view.series()) {
                view.readAll(
                    series,
                    Span.ALL,
                    samples ->
                        IntStream.range(0, samples.size())
                            .mapToObj(samples::get)
                            .forEach(
                                found.computeIfAbsent(series, each -> new ArrayList<>())::add));
              }
              return true;
            });
    assertThat(found).isEqualTo(content());
    assertThat(found.keySet()).extracting(Series::unit).containsOnlyOnce("°C");
    assertThat(store.reader().lots(Span.ALL)).containsExactly(LOT);
    assertThat(store.appender().progress())
        .isEqualTo(
            new Progress(
                Progress.State.RECORDING,
                START + 199_000,
                START + 199_000,
                Map.of(),
                Watermarks.NONE));
  }
}
