package org.archivar.core.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.backup.Backup;
import org.archivar.core.base.Refusal;
import org.archivar.core.catalogue.AuditEntry;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.Job;
import org.archivar.core.catalogue.LoggedEvent;
import org.archivar.core.catalogue.SharedState;
import org.archivar.core.catalogue.Transaction;
import org.archivar.core.pair.NodeIdentity;

/** A catalogue in memory. Rows are copied in and out, and a write that throws changes nothing. */
public final class MemoryCatalogue implements Catalogue {
  /** The database itself, which the two nodes of a pair share. */
  public static final class Tables {
    public volatile boolean away;
    private Map<List<Object>, Object> rows = new LinkedHashMap<>();
    private Map<SharedState, Long> revisions = new EnumMap<>(SharedState.class);
  }

  private final Tables tables;
  private String node = "";
  private NodeIdentity identity = NodeIdentity.FIRST;
  private Runnable tellPartner = () -> {};
  private boolean unannounced;

  MemoryCatalogue(Tables tables) {
    this.tables = tables;
  }

  private static List<Object> keyOf(Object row) {
    Field key = instanceFields(row).get(0);
    try {
      return List.of(row.getClass(), key.get(row));
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }

  private static List<Field> instanceFields(Object row) {
    List<Field> fields =
        Stream.of(row.getClass().getDeclaredFields())
            .filter(field -> !Modifier.isStatic(field.getModifiers()))
            .toList();
    fields.forEach(field -> field.setAccessible(true));
    return fields;
  }

  private static Object copy(Object row) {
    try {
      var constructor = row.getClass().getDeclaredConstructor();
      constructor.setAccessible(true);
      Object copy = constructor.newInstance();
      for (Field field : instanceFields(row)) {
        field.set(copy, field.get(row));
      }
      return copy;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private final class Snapshot implements Transaction {
    final Map<List<Object>, Object> rows = new LinkedHashMap<>();
    final Map<SharedState, Long> revisions = new EnumMap<>(SharedState.class);

    Snapshot() {
      if (tables.away) {
        throw new Refusal(Refusal.Reason.UNREACHABLE, "the catalogue database does not answer");
      }
      synchronized (tables) {
        tables.rows.forEach((key, row) -> rows.put(key, copy(row)));
        Stream.of(SharedState.values())
            .forEach(part -> revisions.put(part, tables.revisions.getOrDefault(part, 0L)));
      }
    }

    @Override
    public <T> List<T> all(Class<T> type) {
      return rows.values().stream().filter(type::isInstance).map(type::cast).toList();
    }

    @Override
    public <T> Optional<T> find(Class<T> type, Object key) {
      return Optional.ofNullable(type.cast(rows.get(List.of(type, key))));
    }

    @Override
    public void insert(Object row) {
      assertThat(rows.put(keyOf(row), copy(row))).as("the row that had the key").isNull();
    }

    @Override
    public void save(Object row) {
      rows.put(keyOf(row), copy(row));
    }

    @Override
    public void remove(Object row) {
      rows.remove(keyOf(row));
    }

    @Override
    public long revision(SharedState part) {
      return revisions.get(part);
    }

    @Override
    public Optional<AuditEntry> lastAuditEntry() {
      return all(AuditEntry.class).stream().reduce((earlier, later) -> later);
    }

    @Override
    public void removeEventsUpTo(long id) {
      all(LoggedEvent.class).stream().filter(event -> event.id() <= id).forEach(this::remove);
    }

    @Override
    public List<Job> completedJobs(String kind, String archive) {
      return jobs(kind, archive).filter(job -> job.state() == Job.State.COMPLETED).toList();
    }

    Stream<Job> jobs(String kind, String archive) {
      return ownJobs()
          .filter(job -> job.kind().equals(kind) && job.archive().equals(archive))
          .sorted(Comparator.comparingLong(Job::created).reversed());
    }

    Stream<Job> ownJobs() {
      return all(Job.class).stream().filter(job -> job.node().equals(node));
    }
  }

  @Override
  public void write(Consumer<Transaction> change, SharedState... changed) {
    synchronized (tables) {
      Snapshot next = new Snapshot();
      Stream.of(changed).forEach(part -> next.revisions.merge(part, 1L, Long::sum));
      change.accept(next);
      tables.rows = next.rows;
      tables.revisions = next.revisions;
      unannounced |= changed.length > 0;
    }
  }

  @Override
  public String node() {
    return node;
  }

  @Override
  public void share(String name, NodeIdentity itsIdentity, Runnable tell) {
    node = name;
    identity = itsIdentity;
    tellPartner = tell;
  }

  @Override
  public boolean isEmbedded() {
    return false;
  }

  @Override
  public boolean isAway() {
    return tables.away;
  }

  @Override
  public Optional<String> probe() {
    return tables.away ? Optional.of("connection refused") : Optional.empty();
  }

  @Override
  public void awaitPartner() {
    if (unannounced) {
      unannounced = false;
      tellPartner.run();
    }
  }

  @Override
  public <T> List<T> all(Class<T> type) {
    return new Snapshot().all(type);
  }

  @Override
  public <T> Optional<T> find(Class<T> type, Object key) {
    return new Snapshot().find(type, key);
  }

  @Override
  public <T> List<T> newest(Class<T> type, long before, int limit) {
    ToLongFunction<T> id = row -> (Long) keyOf(row).get(1);
    return all(type).stream()
        .filter(row -> id.applyAsLong(row) < before)
        .sorted(Comparator.comparingLong(id).reversed())
        .limit(limit)
        .toList();
  }

  @Override
  public Map<SharedState, Long> revisions() {
    return new Snapshot().revisions;
  }

  @Override
  public List<AuditEntry> auditAfter(long id, int limit) {
    return all(AuditEntry.class).stream().filter(entry -> entry.id() > id).limit(limit).toList();
  }

  @Override
  public List<AuditEntry> auditContaining(String action, String subject, String text, int limit) {
    return all(AuditEntry.class).stream()
        .filter(entry -> entry.action().equals(action) && entry.subject().equals(subject))
        .filter(entry -> (entry.before() + entry.after()).contains(text))
        .limit(limit)
        .toList();
  }

  @Override
  public Optional<Job> latestJob(String kind, String archive) {
    return new Snapshot().jobs(kind, archive).findFirst();
  }

  @Override
  public List<Job> jobsWriting(String file) {
    return new Snapshot().ownJobs().filter(job -> file.equalsIgnoreCase(job.file())).toList();
  }

  @Override
  public Map<Job.State, Long> jobCounts() {
    return new Snapshot()
        .ownJobs()
        .collect(Collectors.groupingBy(Job::state, Collectors.counting()));
  }

  @Override
  public long nextEventId(long after) {
    return after + (isShared() && (after % 2 == 0) != (identity == NodeIdentity.FIRST) ? 2 : 1);
  }

  @Override
  public void backUp(Backup backup) {
    // There is no file to add.
  }
}
