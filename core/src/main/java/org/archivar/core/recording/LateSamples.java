package org.archivar.core.recording;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Recording;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;
import org.archivar.core.store.ArchiveStore;

/**
 * Live samples whose cycle has left the store. Recording must not wait for a database, so an errand
 * fetches the cycle back for them. Those that cannot be stored are set aside.
 */
final class LateSamples {
  private final Archive archive;
  private final ArchiveStore store;
  private final RecorderContext workplace;
  private final int[] numbers;
  private final Object storing = new Object();

  /** One errand takes all that have gathered, since a lane holds only so many errands. */
  private SampleBatch waiting = new SampleBatch(0);

  /** {@code numbers} are the store's keys of the archive's variables. */
  LateSamples(Archive archive, ArchiveStore store, RecorderContext workplace, int[] numbers) {
    this.archive = archive;
    this.store = store;
    this.workplace = workplace;
    this.numbers = numbers;
  }

  void add(SampleBatch late) {
    if (late.size() > 0 && gather(late)) {
      workplace.errand(archive.id(), "late", "storing late samples", this::store);
    }
  }

  /** Tells whether they are the first to wait. */
  private synchronized boolean gather(SampleBatch late) {
    for (int row = 0; row < late.size(); row++) {
      waiting.add(late.key(row), late.samples(), row);
    }
    return waiting.size() == late.size();
  }

  private synchronized SampleBatch take() {
    SampleBatch taken = waiting;
    waiting = new SampleBatch(0);
    return taken;
  }

  /** Returns when all so far are in the store or set aside. It may take long. */
  void store() {
    synchronized (storing) {
      SampleBatch late = take();
      if (late.size() == 0) {
        return;
      }
      SampleBatch expired;
      try {
        expired = store.pushes().recordLate(withoutRepeatedTicks(late));
      } catch (Refusal e) {
        setAside(late, "has left the archive, and " + e.getMessage());
        return;
      }
      setAside(expired, "has expired");
    }
  }

  /** After the clock was set back, only the fetched cycle tells which ticks it has. */
  private SampleBatch withoutRepeatedTicks(SampleBatch late) {
    if (!(archive.recording() instanceof Recording.Cyclic)) {
      return late;
    }
    store.expiry().recall(late);
    Map<Integer, Variable> variables = variables();
    SampleBatch fresh = new SampleBatch(late.size());
    for (int row = 0; row < late.size(); row++) {
      if ((late.samples().status(row) & Status.OFF) != 0
          || !store.hasSampleAt(
              requireNonNull(variables.get(late.key(row))).series(), late.samples().time(row))) {
        fresh.add(late.key(row), late.samples(), row);
      }
    }
    return fresh;
  }

  private Map<Integer, Variable> variables() {
    return IntStream.range(0, numbers.length)
        .boxed()
        .collect(Collectors.toMap(member -> numbers[member], archive.variables()::get));
  }

  void setAllAside() {
    try {
      setAside(take(), "has left the archive, and the server is going down");
    } catch (Refusal | UncheckedIOException e) {
      workplace
          .events()
          .raise(
              Events.Severity.WARNING,
              "action-failed",
              archive.id(),
              "setting samples aside failed: " + e.getMessage());
    }
  }

  private void setAside(SampleBatch gone, String why) {
    Map<Integer, Variable> variables = gone.size() == 0 ? Map.of() : variables();
    Aside aside = new Aside(archive.id(), workplace);
    for (int row = 0; row < gone.size(); row++) {
      aside.add(requireNonNull(variables.get(gone.key(row))).series(), gone.samples().get(row));
    }
    aside.keep(why);
  }
}
