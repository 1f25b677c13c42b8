package org.archivar.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.stream.IntStream;
import org.archivar.benchmarks.data.Signal;
import org.archivar.benchmarks.engines.ArchivarEngine;
import org.archivar.benchmarks.measure.Measure;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Selection;
import org.archivar.core.query.History;
import org.archivar.core.query.MemoryBudget;
import org.archivar.core.query.PlantSnapshot;
import org.archivar.core.query.Position;
import org.archivar.core.query.SampleQuery;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.Tier;
import org.archivar.core.store.disk.LocalDisk;
import org.archivar.core.store.journal.Progress;

/** A year of one variable at 1 s: its trend, and its hourly averages beside DuckDB's. */
final class YearQueries {
  private static final int SECONDS = 365 * 86_400;
  private static final long WARM_UP = 5_000;
  private static final long START = Times.parse("2025-01-01", ZoneOffset.UTC);
  private static final Selection YEAR =
      Selection.of(List.of("T"), "2025-01-01", "2026-01-01", null);

  private YearQueries() {}

  /** A slow wave with noise, in tenths. */
  private static float value(int second) {
    return (second / 100 % 900 + (int) (((second * 2_654_435_761L) >>> 8) % 17)) / 10f;
  }

  static void run(Path scratch) throws Exception {
    List<Double> expected = new ArrayList<>();
    double duckDb = duckDb(scratch, expected);
    System.out.printf(
        "| Engine | 2,000-point trend | Hourly averages |%n|---|---|---|%n| DuckDB | | %.0f ms |%n",
        duckDb);
    for (String cycle : List.of("", "P1D")) {
      Configuration configuration =
          ConfigDocument.initial(ZoneOffset.UTC)
              .merge(
                  DocumentSyntax.read(
                      ("variables: [{name: T, type: REAL}]\n"
                              + "archives: [{id: A1, variables: [T], recording: {mode: cyclic,"
                              + " interval: PT1S}"
                              + (cycle.isEmpty() ? "" : ", cycle: " + cycle)
                              + "}]")
                          .getBytes(UTF_8)),
                  DriverRules.NONE)
              .configuration();
      Archive archive = configuration.archive("A1");
      try (ArchiveStore store =
          ArchivarEngine.store(
              new LocalDisk(),
              scratch.resolve("archive" + cycle),
              archive.cycles().calendarOfRun(0))) {
        fill(store, configuration.variable("T").series());
        History history =
            new History(
                new IdlePlant(configuration, store), archive, new MemoryBudget(), List.of());
        List<Double> points = new ArrayList<>();
        double trend =
            Measure.medianMillis(
                WARM_UP, () -> read(history, YEAR.with(Filter.FUNCTION, "trend"), points));
        Measure.check(
            points.size() > 1_500 && points.size() <= 2_000,
            "the trend has " + points.size() + " points");
        double hourly =
            Measure.medianMillis(
                WARM_UP,
                () ->
                    read(
                        history,
                        YEAR.with(Filter.FUNCTION, "avg").with(Filter.INTERVAL, "PT1H"),
                        points));
        Measure.check(
            points.size() == expected.size()
                && IntStream.range(0, points.size())
                    .allMatch(hour -> Math.abs(points.get(hour) - expected.get(hour)) < 1e-9),
            "the averages differ");
        System.out.printf(
            "| Archivar, %s | %.0f ms | %.0f ms |%n",
            cycle.isEmpty() ? "default cycle" : "cycle " + cycle, trend, hourly);
      }
    }
  }

  private static void read(History history, Selection selection, List<Double> into)
      throws IOException {
    into.clear();
    history
        .aggregate(selection)
        .read(
            Position.START,
            SampleQuery.DEFAULT_LIMIT,
            (series, samples, row) -> into.add(series.type().toDouble(samples.bits(row))));
  }

  private static void fill(ArchiveStore store, Series series) throws IOException {
    int number = store.appender().number(series);
    for (int day = 0; day < 365; day++) {
      SampleBatch batch = new SampleBatch(86_400);
      for (int second = day * 86_400; second < (day + 1) * 86_400; second++) {
        batch.add(
            number,
            START + second * 1000L,
            Signal.bitsOf(value(second)),
            null,
            false,
            Status.SPONT);
      }
      store.appender().record(batch, Progress.NONE);
      store.maintenance().fileAll(START + (day + 1) * Times.DAY);
    }
  }

  private static double duckDb(Path scratch, List<Double> averages) throws Exception {
    Properties settings = new Properties();
    settings.put("autoinstall_known_extensions", "false");
    try (org.duckdb.DuckDBConnection connection =
            (org.duckdb.DuckDBConnection)
                java.sql.DriverManager.getConnection(
                    "jdbc:duckdb:" + scratch.resolve("year.duckdb"), settings);
        java.sql.Statement sql = connection.createStatement()) {
      sql.execute("create table samples (t bigint, value float, status bigint)");
      try (org.duckdb.DuckDBAppender appender = connection.createAppender("main", "samples")) {
        for (int second = 0; second < SECONDS; second++) {
          appender
              .beginRow()
              .append(START + second * 1000L)
              .append(value(second))
              .append(Status.SPONT)
              .endRow();
        }
      }
      sql.execute("checkpoint");
      return Measure.medianMillis(
          WARM_UP,
          () -> {
            averages.clear();
            try (ResultSet hours =
                sql.executeQuery(
                    "select t // 3600000 as h, avg(value) from samples group by h order by h")) {
              while (hours.next()) {
                averages.add(hours.getDouble(2));
              }
            }
          });
    }
  }

  /** A plant in which nothing is being recorded. */
  private record IdlePlant(Configuration configuration, ArchiveStore only)
      implements PlantSnapshot {
    @Override
    public long now() {
      return START + SECONDS * 1000L;
    }

    @Override
    public ArchiveStore store(String archive) {
      return only;
    }

    @Override
    public long runningSince(String archive) {
      return Times.END;
    }

    @Override
    public Span kept(String archive) {
      return Span.ALL;
    }

    @Override
    public Sample current(String variable) {
      return new Sample(now(), null, Status.OFF);
    }

    @Override
    public Tier readBack(String archive) {
      return only.reader();
    }
  }
}
