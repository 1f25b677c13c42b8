package org.archivar.core.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.archivar.core.base.Refusal;
import org.archivar.core.ingest.IngestHost;
import org.archivar.core.ingest.Push;
import org.archivar.core.live.ProcessImage;
import org.archivar.core.recording.Cluster;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.ArchiveStore;

/** Where live values enter the historian: from PLCs, from simulations, and by setting variables. */
public final class SampleInput {
  private final Sequencer sequencer;
  private final JournalSync journals;
  private final Cluster cluster;
  private final IngestHost ingest;

  SampleInput(Sequencer sequencer, JournalSync journals, Cluster cluster, IngestHost ingest) {
    this.sequencer = sequencer;
    this.journals = journals;
    this.cluster = cluster;
    this.ingest = ingest;
  }

  /** The key of the variable in batches of live values. */
  public int slot(String variable) {
    return sequencer.read(turn -> turn.stream().image().slot(variable));
  }

  /** Takes raw live values, keyed by slot. After the shutdown has begun, they are ignored. */
  public void deliver(SampleBatch raw) {
    sequencer.deliver(raw);
    journals.afterBatch();
  }

  /** Tells the recorders that all values of one poll of the connection have been delivered. */
  public void polled(String connection) {
    sequencer.callEvenIfClosed(
        turn -> {
          if (!turn.closed()) {
            for (OpenArchive archive : sequencer.active().archives()) {
              archive.record(
                  "recording a poll",
                  turn.now(),
                  recorder -> recorder.polled(connection, turn.now()));
            }
          }
          return true;
        });
  }

  /** Sets internal variables, and returns when the samples that this causes are on the disk. */
  public void set(Map<String, Sample> values) {
    sequencer.deliver(sequencer.read(turn -> turn.stream().image().bySlot(values)));
    journals.syncNow();
  }

  /**
   * Returns when the samples of the variables in the slots are on the disk, so that a PLC may be
   * told. If one archive fails, the others are still served, and then the call fails.
   *
   * @param late raw samples, keyed by slot, that the PLC offers again or has held back. They join
   *     the archives that record changes, as pushed samples would.
   */
  public void confirm(SampleBatch late, int[] slots) {
    if (!cluster.leads()) {
      throw Refusal.conflict("only the leader of a pair confirms to a PLC");
    }
    List<RuntimeException> failures = new ArrayList<>();
    Map<ArchiveStore, SampleBatch> shares =
        sequencer.call(turn -> shares(turn.stream().image(), late, slots, failures));
    shares.forEach(
        (store, share) -> {
          try {
            store.pushes().push(share);
          } catch (RuntimeException e) {
            failures.add(e);
          }
        });
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
  }

  /** Returns the late samples for each store that the slots concern. */
  private Map<ArchiveStore, SampleBatch> shares(
      ProcessImage image, SampleBatch raw, int[] slots, List<RuntimeException> failures) {
    SampleBatch late = image.scaled(raw);
    Map<ArchiveStore, SampleBatch> shares = new LinkedHashMap<>();
    for (OpenArchive archive : sequencer.active().archives()) {
      if (!archive.hasRecorder() && listsAny(archive.id(), image, slots)) {
        failures.add(Refusal.conflict(archive.notSetUp()));
      } else if (archive.recordsAny(slots)) {
        boolean shared =
            archive.isolate(
                "taking late samples",
                recorder -> shares.put(archive.store(), recorder.shareOf(late)));
        // After a refusal the PLC keeps its values, and they come again as late samples.
        if (archive.takeMissed(slots) || !shared) {
          failures.add(
              Refusal.conflict(
                  "archive " + archive.id() + " has failed to record values; see the event log"));
        }
      }
    }
    return shares;
  }

  private boolean listsAny(String archive, ProcessImage image, int[] slots) {
    return sequencer.active().configuration().archive(archive).variables().stream()
        .map(variable -> image.slot(variable.name()))
        .anyMatch(slot -> IntStream.of(slots).anyMatch(slot::equals));
  }

  /** Begins a push of a client's samples to the archive. */
  public Push push(String id) {
    return new Push(ingest, id);
  }
}
