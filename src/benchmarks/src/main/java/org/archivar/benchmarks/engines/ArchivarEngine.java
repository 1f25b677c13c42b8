package org.archivar.benchmarks.engines;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.benchmarks.data.DataSet;
import org.archivar.benchmarks.data.Signal;
import org.archivar.benchmarks.measure.Measure;
import org.archivar.core.base.Events;
import org.archivar.core.base.time.CycleCalendar;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.store.ArchiveProfile;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.Storage;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.store.disk.LocalDisk;
import org.archivar.core.store.file.Summary;
import org.archivar.core.store.journal.Progress;

/**
 * Archivar's store, with the share of the heap that the server gives it.
 *
 * @param defaultCycles whether to cut the set into the cycles that an archive has by default, or to
 *     keep it in one file as the peers do
 */
public record ArchivarEngine(boolean defaultCycles) implements Engine {
  private static final int BATCH = 1000;
  private static final int SYNC_EVERY = 1_000_000;

  @Override
  public String name() {
    return "Archivar";
  }

  @Override
  public String setting() {
    return defaultCycles ? "default cycles" : "one cycle";
  }

  public static ArchiveStore store(Disk disk, Path folder, CycleCalendar calendar)
      throws IOException {
    Events mustNotHappen = (severity, kind, source, message) -> Measure.check(false, message);
    return new ArchiveStore(
        new Storage(disk, mustNotHappen, Runtime.getRuntime().maxMemory() / 8),
        folder,
        new ArchiveProfile("A1", calendar));
  }

  private ArchiveStore store(DataSet set, Path folder) throws IOException {
    String archive =
        "archives: [{id: A1, variables: [], recording: {mode: cyclic, interval: "
            + set.interval()
            + "}"
            + (defaultCycles ? "" : ", cycle: never")
            + "}]";
    return store(
        new LocalDisk(),
        folder,
        ConfigDocument.initial(ZoneOffset.UTC)
            .merge(DocumentSyntax.read(archive.getBytes(UTF_8)), DriverRules.NONE)
            .configuration()
            .archive("A1")
            .cycles()
            .calendarOfRun(0));
  }

  private static List<Series> series(DataSet set) {
    return IntStream.range(0, set.signals().size())
        .mapToObj(variable -> new Series("v" + variable, set.type(), ""))
        .toList();
  }

  @Override
  public void ingest(DataSet set, Path folder) throws Exception {
    ExecutorService flusher = Executors.newSingleThreadExecutor();
    try (ArchiveStore store = store(set, folder)) {
      int[] numbers = series(set).stream().mapToInt(store.appender()::number).toArray();
      boolean text = set.type().isText();
      var intake =
          new DataSet.Taker() {
            SampleBatch batch = new SampleBatch(BATCH);
            long taken;

            @Override
            public void take(int variable, Signal signal, int row) {
              batch.add(
                  numbers[variable],
                  signal.times()[row],
                  signal.bits()[row],
                  text ? signal.texts()[row] : null,
                  false,
                  signal.statuses()[row]);
              if (batch.size() == BATCH) {
                store.appender().record(batch, Progress.NONE);
                batch = new SampleBatch(BATCH);
                taken += BATCH;
                if (taken % SYNC_EVERY == 0) {
                  // Another thread syncs, as a timer does in the server.
                  flusher.execute(store::flush);
                }
              }
            }
          };
      set.inArrivalOrder(intake);
      store.pushes().push(intake.batch);
      store.maintenance().fileAll(Times.END);
    } finally {
      flusher.shutdown();
    }
  }

  @Override
  public Reader open(DataSet set, Path folder) throws IOException {
    return new StoreReader(store(set, folder), set, series(set));
  }

  private record StoreReader(ArchiveStore store, DataSet set, List<Series> series)
      implements Reader {
    private void decode(List<Series> wanted, Consumer<Samples> taker) throws IOException {
      store
          .reader()
          .visit(
              Span.ALL,
              wanted.stream().map(Series::name).toList(),
              view -> {
                for (Series each : wanted) {
                  view.readAll(each, view.span(), taker::accept);
                }
                return true;
              });
    }

    @Override
    public Signal read(int variable) throws IOException {
      Signal signal = new Signal(set.signals().get(variable).size(), set.type());
      int[] next = {0};
      decode(
          List.of(series.get(variable)),
          samples -> {
            for (int row = 0, to = next[0]; row < samples.size(); row++, to++) {
              signal.times()[to] = samples.time(row);
              signal.bits()[to] = samples.bits(row);
              signal.statuses()[to] = samples.status(row);
              if (set.type().isText()) {
                signal.texts()[to] = requireNonNull(samples.text(row));
              }
            }
            next[0] += samples.size();
          });
      return signal;
    }

    @Override
    public List<Figures> summarize() throws IOException {
      Summary[] summaries = new Summary[series.size()];
      Arrays.fill(summaries, Summary.NONE);
      store
          .reader()
          .visit(
              Span.ALL,
              null,
              view -> {
                for (int i = 0; i < summaries.length; i++) {
                  summaries[i] =
                      summaries[i].plus(set.type(), view.summarize(series.get(i), Span.ALL));
                }
                return true;
              });
      return Stream.of(summaries)
          .map(
              summary ->
                  new Figures(
                      set.type().toDouble(summary.min()),
                      set.type().toDouble(summary.max()),
                      summary.mean()))
          .toList();
    }

    /** Scans on two threads, as the SQL engines do. */
    @Override
    public double scan() {
      return Stream.of(
              series.subList(0, series.size() / 2),
              series.subList(series.size() / 2, series.size()))
          .parallel()
          .mapToDouble(
              half -> {
                double[] sum = {0};
                try {
                  decode(
                      half,
                      samples -> {
                        double part = 0;
                        for (int row = 0; row < samples.size(); row++) {
                          part += Float.intBitsToFloat((int) samples.bits(row));
                        }
                        sum[0] += part;
                      });
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
                return sum[0];
              })
          .sum();
    }

    @Override
    public void close() throws IOException {
      store.close();
    }
  }
}
