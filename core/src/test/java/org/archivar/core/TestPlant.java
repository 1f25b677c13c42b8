package org.archivar.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.base.Events;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.base.time.Times;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.Section;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.config.syntax.DocumentSyntax;
import org.archivar.core.correction.Correction;
import org.archivar.core.correction.SampleChange;
import org.archivar.core.engine.EngineSetup;
import org.archivar.core.engine.Historian;
import org.archivar.core.engine.RestoredState;
import org.archivar.core.ingest.Push;
import org.archivar.core.live.Stage;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Selection;
import org.archivar.core.model.Variable;
import org.archivar.core.query.FoundLot;
import org.archivar.core.query.LotFilter;
import org.archivar.core.query.Position;
import org.archivar.core.recording.ArchiveState;
import org.archivar.core.recording.Cluster;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.ValueText;
import org.archivar.core.store.CycleInfo;
import org.archivar.core.store.Storage;
import org.archivar.core.store.disk.Disk;
import org.archivar.core.tasks.FailureReporter;

/**
 * A historian on a fake clock and a disk in memory, with the test in the role of the PLC and the
 * timer.
 */
public final class TestPlant implements TimeSource {
  public MemoryDisk disk = new MemoryDisk();
  public Historian historian;
  public final TestWorld world = new TestWorld(this);
  public final List<String> events = Collections.synchronizedList(new ArrayList<>());
  public boolean expectsInternalErrors;

  /** Wraps the disk from the next start on. */
  public Function<MemoryDisk, Disk> diskInUse = plain -> plain;

  /** The stages from the next start on. */
  public List<Stage> stages = List.of();

  private final long budget;
  private ConfigDocument document = ConfigDocument.initial(ZoneOffset.UTC);
  private volatile long now;
  private volatile long elapsed;
  private final Function<TestPlant, Cluster> cluster;
  public Storage storage;

  public TestPlant(String time, String yaml) {
    this(time, yaml, 64 << 20);
  }

  public TestPlant(String time, String yaml, long budget) {
    this(time, yaml, budget, plant -> Cluster.NONE);
  }

  /** The cluster is made anew at each start. */
  public TestPlant(String time, String yaml, long budget, Function<TestPlant, Cluster> cluster) {
    this.cluster = cluster;
    this.budget = budget;
    now = Times.parse(time, ZoneOffset.UTC);
    document = document.merge(DocumentSyntax.read(yaml.getBytes(UTF_8)), DriverRules.NONE);
    open(Map.of());
  }

  /** The archive A1 with the REAL T and these further keys, at 10:00 on 2025-06-02. */
  public static TestPlant withArchive(String keys) {
    return new TestPlant(
        "2025-06-02T10:00:00Z",
        "variables: [{name: T, type: REAL}, {name: U, type: INT}]\n"
            + "archives: [{id: A1, variables: [T], "
            + keys
            + "}]");
  }

  /** Starts anew after a kill, with the runs that the catalogue has. */
  public void open(Map<String, Long> runs) {
    storage = new Storage(diskInUse.apply(disk), this::raise, budget);
    world.tasks.clear();
    historian =
        io(
            () ->
                new Historian(
                    new EngineSetup(
                        Path.of("/archives"),
                        storage,
                        this,
                        world.services(),
                        (database, archive) -> world.databases.open(database, archive),
                        cluster.apply(this),
                        stages),
                    document.configuration(),
                    new RestoredState(runs, Map.of())));
  }

  private void raise(Events.Severity severity, String kind, String source, String message) {
    events.add(kind + ": " + message);
    if (message.endsWith(MemoryDisk.Crash.class.getName())) {
      // The engine has caught the simulated power cut, which must end the test's call too.
      throw new MemoryDisk.Crash();
    }
    if (kind.equals(FailureReporter.EVENT_KIND) && !expectsInternalErrors) {
      // The engine goes on after a recorder has thrown, which would hide the bug from the test.
      throw new AssertionError(source + ": " + message);
    }
  }

  public ConfigDocument document() {
    return document;
  }

  public void configure(String yaml) {
    configure(before -> DocumentSyntax.read(yaml.getBytes(UTF_8)));
  }

  public void configure(Function<ConfigDocument, ObjectNode> patch) {
    document = document.merge(patch.apply(document), DriverRules.NONE);
    apply();
  }

  public void remove(Section section, String name) {
    document = document.without(section, name, DriverRules.NONE);
    apply();
  }

  private void apply() {
    io(
        () -> {
          historian.configurator().apply(document.configuration(), () -> {}).close();
          return null;
        });
  }

  /** Cuts the power, or shuts down cleanly, and starts again after the downtime. */
  public void restart(boolean cleanly, String downtime) {
    Map<String, Long> runs =
        historian.archives().states().stream()
            .filter(ArchiveState::isRunning)
            .collect(Collectors.toMap(state -> state.archive().id(), ArchiveState::since));
    if (cleanly) {
      io(
          () -> {
            historian.close();
            return null;
          });
    }
    disk = disk.afterPowerCut(null);
    sleep(downtime);
    open(runs);
  }

  @Override
  public long now() {
    return now;
  }

  @Override
  public long elapsed() {
    return elapsed;
  }

  /** Lets time pass without any timer firing. */
  public synchronized void sleep(String duration) {
    now += Duration.parse(duration).toMillis();
    elapsed += Duration.parse(duration).toMillis();
  }

  /** Lets time pass, and fires the timer once at its end. */
  public void pass(String duration) {
    sleep(duration);
    historian.housekeeping().tick();
    world.runTasks();
    historian.housekeeping().flush();
    historian.housekeeping().checkpoint();
    historian.housekeeping().merge();
    io(() -> historian.housekeeping().aggregate(1));
    for (String archive : io(() -> historian.retention().runDue(historian.histories()::snapshot))) {
      offload(archive);
    }
  }

  private void offload(String archive) {
    try {
      while (historian.retention().offload(historian.histories().snapshot(), archive) >= 0) {
        events.add("offloaded");
      }
    } catch (IOException e) {
      events.add("offload failed");
    }
  }

  public synchronized void setClockBy(String duration) {
    now += Duration.parse(duration).toMillis();
  }

  /** The PLC reports values together, stamped now: name, value, name, value. */
  public void plc(Object... namesAndValues) {
    deliver(0, Status.SPONT | Status.T_EXTERN, namesAndValues);
  }

  public void deliver(long millisAhead, long status, Object... namesAndValues) {
    SampleBatch batch = new SampleBatch(0);
    for (int i = 0; i < namesAndValues.length; i += 2) {
      Variable variable = document.configuration().variable((String) namesAndValues[i]);
      Object value = namesAndValues[i + 1];
      batch.add(
          historian.input().slot(variable.name()),
          new Sample(
              now + millisAhead,
              value == null
                  ? null
                  : ValueText.parse(
                      variable.source() == null ? variable.type() : variable.source().type(),
                      value.toString()),
              status));
    }
    historian.input().deliver(batch);
  }

  public Push.Result push(String id, String... variableTimeValue) {
    Push push = historian.input().push(id);
    for (int i = 0; i < variableTimeValue.length; i += 3) {
      push.add(
          variableTimeValue[i], variableTimeValue[i + 1], variableTimeValue[i + 2], Status.SPONT);
    }
    return push.commit();
  }

  /**
   * One line a sample: time of day, name, value, and the status bits that say more than how it
   * came.
   */
  public List<String> samples(String id, String... variables) {
    return samples(id, Selection.of(List.of(variables), null, null, null));
  }

  public List<String> samples(String id, Selection selection) {
    List<String> lines = new ArrayList<>();
    io(
        () ->
            historian
                .histories()
                .history(id)
                .select(selection)
                .read(
                    Position.START,
                    Long.MAX_VALUE,
                    (series, samples, row) -> lines.add(line(series, samples.get(row)))));
    return lines;
  }

  public static String line(Series series, Sample sample) {
    List<String> words =
        new ArrayList<>(
            List.of(
                clock(sample.time()),
                series.label(),
                sample.value() == null ? "-" : ValueText.format(series.type(), sample.value())));
    words.addAll(
        Status.names(
            sample.status()
                & ~(Status.SPONT | Status.T_EXTERN | Status.T_INTERN | Status.N_UPDATE)));
    return String.join(" ", words);
  }

  /** A query as it stands in a URL. */
  public static Selection query(String text) {
    Selection selection = Selection.ALL;
    for (String pair : text.isEmpty() ? new String[0] : text.split("&", -1)) {
      String[] parts = (pair.contains("=") ? pair : pair + "=").split("=", 2);
      Filter filter =
          Stream.of(Filter.values())
              .filter(each -> each.label().equals(parts[0]))
              .findFirst()
              .orElseThrow();
      selection =
          selection.with(
              filter, Stream.concat(selection.all(filter).stream(), Stream.of(parts[1])).toList());
    }
    return selection;
  }

  /** As {@link #samples}, with the function beside the name. */
  public List<String> figures(String id, String query) {
    List<String> lines = new ArrayList<>();
    io(
        () ->
            historian
                .histories()
                .history(id)
                .aggregate(query(query))
                .read(
                    Position.START,
                    Long.MAX_VALUE,
                    (series, samples, row) -> lines.add(line(series, samples.get(row)))));
    return lines;
  }

  public List<Lot> lots(String query) {
    return io(() -> LotFilter.find(historian.histories().snapshot(), query(query), warning -> {}))
        .stream()
        .map(FoundLot::lot)
        .toList();
  }

  /** Returns what the audit trail would get. The changes are YAML. */
  public String correct(String id, String changes) {
    StringBuilder audit = new StringBuilder();
    io(
        () ->
            new Correction(historian.ingest(), id, "tester")
                .apply(
                    "a test",
                    SampleChange.allOf(
                        DocumentSyntax.read(("changes: [" + changes + "]").getBytes(UTF_8))),
                    (before, after) -> audit.append(before).append(after)));
    return audit.toString();
  }

  /** One line a cycle: start, end and number of samples. */
  public List<String> cycles(String id) {
    return cycleInfos(id).stream()
        .map(
            cycle ->
                clock(cycle.span().start())
                    + " "
                    + clock(cycle.span().end())
                    + " "
                    + cycle.samples())
        .toList();
  }

  public List<CycleInfo> cycleInfos(String id) {
    return io(
        () -> historian.histories().history(id).cycles(Selection.ALL, Span.ALL, Integer.MAX_VALUE));
  }

  public static String clock(long time) {
    return time == Times.END ? "open" : Times.format(time).substring(11, 23).replace(".000", "");
  }

  public static <T> T io(Callable<T> work) {
    try {
      return work.call();
    } catch (RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new IllegalStateException(e);
    }
  }

  /** Each lot's name, start and end. */
  public List<String> lotLines() {
    return lots("").stream()
        .map(lot -> lot.name() + " " + clock(lot.span().start()) + " " + clock(lot.span().end()))
        .toList();
  }
}
