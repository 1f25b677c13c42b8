package org.archivar.core.store;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.SampleBatch;

/**
 * Stores samples that may be late or repeated, and so must be compared with what is there. Such
 * writes go one at a time and may take long. Recording waits only while they go into memory.
 */
public final class Pushes {
  private final Storage storage;
  private final CycleTable table;
  private final CycleFiles files;
  private final Journal journal;
  private final Checkpointer checkpointer;
  private final ExclusiveWriter exclusive;
  private final Durability durability;
  private final DiskHealth health;
  private volatile Map<String, List<String>> formerNames = Map.of();

  Pushes(
      Storage storage,
      CycleTable table,
      CycleFiles files,
      Journal journal,
      Checkpointer checkpointer,
      ExclusiveWriter exclusive,
      Durability durability,
      DiskHealth health) {
    this.storage = storage;
    this.table = table;
    this.files = files;
    this.journal = journal;
    this.checkpointer = checkpointer;
    this.exclusive = exclusive;
    this.durability = durability;
    this.health = health;
  }

  /** By variable, the names under which a pushed sample may be stored already. */
  public void setFormerNames(Map<String, List<String>> namesBefore) {
    formerNames = namesBefore;
  }

  /** Refuses a time whose cycle has expired. */
  public void requireKept(long time) {
    table.requireKept(time);
  }

  /** Stores a client's samples durably, all or none, and returns how many were new. */
  public int push(SampleBatch batch) {
    int stored;
    try {
      stored = exclusive.call(session -> appendNew(batch, session));
    } catch (IOException e) {
      throw health.refusal(e);
    }
    durability.confirm();
    return stored;
  }

  private int appendNew(SampleBatch batch, WriteSession session) throws IOException {
    if (storage.isTight(table.heapBytes())) {
      checkpointer.spillAll();
    }
    long earliest = Times.END;
    for (int row = 0; row < batch.size(); row++) {
      earliest = Math.min(earliest, batch.samples().time(row));
    }
    requireKept(earliest);
    SampleBatch fresh = withoutDuplicates(batch, session);
    table.appendAdmitted(fresh);
    journal.write();
    return fresh.size();
  }

  /** The samples that a push would not count as duplicates, for a recorder to store. */
  public SampleBatch withoutDuplicates(SampleBatch batch) {
    try {
      return exclusive.call(session -> withoutDuplicates(batch, session));
    } catch (IOException e) {
      throw health.refusal(e);
    }
  }

  private SampleBatch withoutDuplicates(SampleBatch batch, WriteSession session)
      throws IOException {
    session.recall(batch);
    IOException failure = journal.failure();
    if (failure != null) {
      throw failure;
    }
    Map<String, List<String>> names = formerNames;
    return new Duplicates(batch, table.admit(batch, names.keySet()), names).removeFrom(files);
  }

  /**
   * Stores what {@link LiveAppender#record} has returned, after fetching the offloaded cycles back.
   * It stores nothing if it is refused.
   *
   * @return the samples whose time has expired
   */
  public SampleBatch recordLate(SampleBatch batch) {
    return exclusive.call(
        session -> {
          if (checkpointer.isClosed() || storage.isFull(table.heapBytes())) {
            throw new Refusal(
                Refusal.Reason.STORAGE, "the archive is closed or cannot write to its disk");
          }
          session.recall(batch);
          SampleBatch expired = table.record(batch, null);
          journal.write();
          return expired;
        });
  }
}
