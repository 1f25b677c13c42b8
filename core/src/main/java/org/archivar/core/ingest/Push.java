package org.archivar.core.ingest;

import java.util.HashMap;
import java.util.Map;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Recording;
import org.archivar.core.model.Variable;
import org.archivar.core.offload.Lifetime;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.ArchiveStore;
import org.jspecify.annotations.Nullable;

/** Samples that a client sends to one archive, checked one by one and then stored all or none. */
public final class Push {
  public static final int MAX_SAMPLES = 1_000_000;

  /** How many samples were new, and how many were stored already. */
  public record Result(int stored, int duplicates) {}

  private record Target(Variable variable, int number) {}

  private final Archive archive;
  private final ArchiveStore store;
  private final long latest;
  private final Lifetime lifetime;
  private final Map<String, Variable> members = new HashMap<>();
  private final Map<String, Target> targets = new HashMap<>();
  private final SampleBatch batch = new SampleBatch(256);
  private String lastTimeText = "\0";
  private long lastTime = Times.END;

  public Push(Archive archive, ArchiveStore store, long latest, Lifetime lifetime) {
    if (archive.recording() instanceof Recording.Aggregation level) {
      throw Refusal.conflict(
          "archive "
              + archive.id()
              + " is computed, and takes no samples; send them to archive "
              + level.root());
    }
    this.archive = archive;
    this.store = store;
    this.latest = latest;
    this.lifetime = lifetime;
    archive.variables().forEach(variable -> members.put(variable.name(), variable));
  }

  /** A time without an offset is in the archive's zone. */
  public void add(String variable, String time, @Nullable String value, long status) {
    if (batch.size() == MAX_SAMPLES) {
      throw new Refusal(
          Refusal.Reason.TOO_LARGE,
          "one push may hold at most " + MAX_SAMPLES + " samples; send several");
    }
    Target target = targets.computeIfAbsent(variable, this::target);
    if (!time.equals(lastTimeText)) {
      lastTime = Times.parse(time, archive.zone());
      lastTimeText = time;
    }
    store.requireKept(lastTime);
    if (lastTime > latest) {
      throw Refusal.invalid(
          "the time "
              + Refusal.quote(time)
              + " is further in the future than maxFuture allows; check the sender's clock and"
              + " zone");
    }
    lifetime.requireKept(lastTime);
    batch.add(
        target.number(),
        new Sample(lastTime, value == null ? null : target.variable().parse(value), status));
  }

  private Target target(String name) {
    Variable variable = members.get(name);
    if (variable == null) {
      throw Refusal.invalid(
          "archive "
              + archive.id()
              + " has no variable "
              + Refusal.quote(name)
              + "; add it to the archive first");
    }
    return new Target(variable, store.number(variable.series()));
  }

  public int size() {
    return batch.size();
  }

  /** Returns when the samples are on the disk. */
  public Result commit() {
    lifetime.requireRoom();
    int stored = store.push(batch);
    return new Result(stored, batch.size() - stored);
  }
}
