package org.archivar.core.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.archivar.core.access.Caller;
import org.archivar.core.access.PasswordHasher;
import org.archivar.core.access.Realm;
import org.archivar.core.app.ImportRequest;
import org.archivar.core.app.Paging;
import org.archivar.core.app.RequestBody;
import org.archivar.core.app.Services;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.Sha256;
import org.archivar.core.base.time.Sleeper;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.catalogue.AuditEntry;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.LoggedEvent;
import org.archivar.core.catalogue.Role;
import org.archivar.core.importing.ImportOptions;
import org.archivar.core.jobs.JobRuntime;
import org.archivar.core.jobs.JobTask;
import org.archivar.core.kafka.RelayContext;
import org.archivar.core.kafka.RelayRunner;
import org.archivar.core.kafka.RelayState;
import org.archivar.core.plant.DataFolder;
import org.archivar.core.plant.Webhooks;
import org.archivar.core.plc.Plcs;
import org.archivar.core.remote.Transport;
import org.archivar.core.sql.SqlDatabases;
import org.archivar.core.sql.SqlHost;
import org.archivar.core.standby.LeaseTable;
import org.archivar.core.standby.PartnerClient;
import org.archivar.core.standby.StandbyOptions;
import org.archivar.core.tasks.RecurringTasks;

/**
 * A whole server without a container: a catalogue in memory, a fake clock that starts at 10:00 on
 * 2025-06-02, and background work that runs only when the test lets time pass.
 */
public final class TestServer implements Platform, TimeSource, AutoCloseable {
  public static final Caller VIEWER = new Caller("vera", Role.VIEWER);
  public static final Caller OPERATOR = new Caller("otto", Role.OPERATOR);
  public static final Caller ENGINEER = new Caller("erik", Role.ENGINEER);
  public static final Caller ADMIN = new Caller("admin", Role.ADMIN);

  private record Timed(long due, Runnable task) {}

  public final MemoryCatalogue.Tables tables;
  public final FakePlcs plcs = new FakePlcs();

  /** The ids of the jobs that the runtime has been asked to start, and has not run yet. */
  public final Deque<String> startedJobs = new ArrayDeque<>();

  public Webhooks.Sender webhooks = (url, signature, json) -> {};
  public Realm realm = (name, password) -> Optional.empty();
  public Services services;

  /** The other node of a pair; null while it cannot be reached. */
  public TestServer partner;

  private final Path folder;
  private final StandbyOptions standby;
  private final MemoryLeaseTable lease;
  private final AtomicLong clock;
  private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
  private final List<Timed> timers = new ArrayList<>();
  private MemoryCatalogue catalogue;
  private HistorianServer server;

  public TestServer(Path folder) {
    this(folder, StandbyOptions.SINGLE, null);
  }

  /** A server on the catalogue and the clock of another, if that is given. */
  public TestServer(Path folder, StandbyOptions standby, TestServer other) {
    this.folder = folder;
    this.standby = standby;
    tables = other == null ? new MemoryCatalogue.Tables() : other.tables;
    lease = other == null ? new MemoryLeaseTable() : other.lease;
    clock =
        other == null
            ? new AtomicLong(Instant.parse("2025-06-02T10:00:00Z").toEpochMilli())
            : other.clock;
    start();
  }

  private void start() {
    catalogue = new MemoryCatalogue(tables);
    server =
        new HistorianServer(
            this, new ServerSettings(new DataFolder(folder), 512 << 20, "admin-password", standby));
    services = server.services();
    try {
      server.open();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.connect();
    server.startBackgroundWork();
  }

  /** Shuts the server down, and starts it again after the downtime. */
  public void restart(String downtime) {
    close();
    clock.addAndGet(Duration.parse(downtime).toMillis());
    start();
  }

  @Override
  public void close() {
    if (server != null) {
      server.stopBackgroundWork();
      server.shutDown();
      server = null;
    }
    tasks.clear();
    timers.clear();
    startedJobs.clear();
  }

  /** Lets time pass, and does one turn of the background work at its end. */
  public void pass(String duration) {
    clock.addAndGet(Duration.parse(duration).toMillis());
    turn();
  }

  public void turn() {
    List<Timed> due = timers.stream().filter(timed -> timed.due <= elapsed()).toList();
    timers.removeAll(due);
    due.forEach(timed -> timed.task.run());
    server.everySecond();
    while (!tasks.isEmpty()) {
      tasks.remove().run();
    }
  }

  /** Runs the started jobs to their ends, as the batch runtime would. */
  public void runJobs() {
    while (!startedJobs.isEmpty()) {
      String id = startedJobs.remove();
      try (JobTask task = services.jobExecutions().begin(ADMIN, id, 1)) {
        for (JobTask.Piece piece = task.next(); piece != null; piece = task.next()) {
          services.jobExecutions().checkpoint(ADMIN, id, piece);
        }
        services.jobExecutions().end(ADMIN, id, task.finish(), null);
      } catch (IOException | Refusal e) {
        services.jobExecutions().end(ADMIN, id, null, e);
      }
    }
  }

  public static RequestBody body(String text) {
    return RequestBody.of(text.getBytes(UTF_8));
  }

  public static ImportRequest csvImport(String archive, String csv) {
    return new ImportRequest(
        archive,
        new ImportOptions(
            null, false, false, null, List.of(), List.of(), null, null, null, null, null, null,
            null),
        body(csv));
  }

  public TestServer configure(String yaml) throws IOException {
    services.configuration().merge(ADMIN, body(yaml), false);
    return this;
  }

  /** The audit trail, oldest first, each row as its actor, action and subject. */
  public List<String> audit() {
    return catalogue.all(AuditEntry.class).stream()
        .map(entry -> entry.actor() + " " + entry.action() + " " + entry.subject())
        .toList();
  }

  /** The messages of the events of a kind, newest first. */
  public List<String> events(String kind) {
    return services.monitor().events(ADMIN, new Paging("10000", null)).items().stream()
        .filter(event -> event.kind().equals(kind))
        .map(LoggedEvent::message)
        .toList();
  }

  @Override
  public long now() {
    return clock.get();
  }

  @Override
  public long elapsed() {
    return clock.get();
  }

  @Override
  public TimeSource time() {
    return this;
  }

  @Override
  public Sleeper sleeper() {
    return millis -> clock.addAndGet(millis) > 0;
  }

  @Override
  public Executor executor() {
    return tasks::add;
  }

  @Override
  public Executor dedicatedThreads() {
    return task -> new Thread(task).start();
  }

  @Override
  public RecurringTasks.Timer timer() {
    return (task, millis) -> timers.add(new Timed(elapsed() + millis, task));
  }

  @Override
  public boolean isReady() {
    return true;
  }

  @Override
  public Catalogue catalogue() {
    return catalogue;
  }

  @Override
  public LeaseTable leaseTable() {
    return lease;
  }

  @Override
  public SqlDatabases databases() {
    return new SqlDatabases(
        new SqlHost() {
          @Override
          public DataSource dataSource(String name) throws SQLException {
            throw new SQLException("this server has no data sources");
          }

          @Override
          public ClassLoader driverLoader() {
            return TestServer.class.getClassLoader();
          }

          @Override
          public <T> T outsideTransaction(Work<T> work) throws IOException {
            return work.run();
          }
        });
  }

  @Override
  public Plcs plcs() {
    return plcs;
  }

  @Override
  public JobRuntime jobRuntime() {
    return new JobRuntime() {
      @Override
      public void start(String kind, String id) {
        startedJobs.add(id);
      }

      @Override
      public boolean stop(long execution) {
        return true;
      }
    };
  }

  @Override
  public PasswordHasher passwordHasher() {
    return new PasswordHasher() {
      @Override
      public String hash(String password) {
        return Sha256.hex(password);
      }

      @Override
      public boolean matches(String password, String hash) {
        return hash(password).equals(hash);
      }
    };
  }

  @Override
  public Realm realm() {
    return (name, password) -> realm.check(name, password);
  }

  @Override
  public Webhooks.Sender webhookSender() {
    return (url, signature, json) -> webhooks.post(url, signature, json);
  }

  @Override
  public PartnerClient.Factory partnerClients() {
    return (url, secret, trust) ->
        (call, body) -> {
          if (partner == null) {
            throw new ConnectException("connection refused");
          }
          return partner.services.partner().answer(secret, call.name(), RequestBody.of(body));
        };
  }

  @Override
  public Transport transport(Events events, Supplier<Set<String>> aliases) {
    return (remote, route, body) -> {
      throw new ConnectException("connection refused");
    };
  }

  @Override
  public RelayRunner relays(RelayContext context) {
    return new RelayRunner() {
      @Override
      public void reconcile() {}

      @Override
      public List<RelayState> states() {
        return List.of();
      }

      @Override
      public void close() {}
    };
  }
}
