package org.archivar.core.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.model.Recording;
import org.archivar.core.recording.ArchiveLoad;
import org.archivar.core.recording.ArchiveState;
import org.archivar.core.recording.Recorder;
import org.jspecify.annotations.Nullable;

/**
 * Commands to archives, and their states. A command changes only memory and the journal; {@link
 * #confirm} makes it durable.
 */
public final class ArchiveControl {
  private final Sequencer sequencer;
  private final TimeSource time;

  ArchiveControl(Sequencer sequencer, TimeSource time) {
    this.sequencer = sequencer;
    this.time = time;
  }

  /** Starts a run, and returns whether the archive was stopped before. */
  public boolean start(String id, @Nullable String lot, Map<String, String> attributes) {
    return command(
        id,
        recorder -> !recorder.isRunning(),
        (recorder, now) -> recorder.start(lot, attributes, now));
  }

  /** Ends the run, and returns whether the archive was running before. */
  public boolean stop(String id) {
    Optional<Recording.Aggregation> level = archive(id).settings().recording().aggregation();
    if (level.isPresent()) {
      throw Refusal.conflict(
          "archive " + id + " only follows its source; stop archive " + level.get().root());
    }
    return command(id, Recorder::isRunning, Recorder::stop);
  }

  /** Closes the open cycle. Recording goes on in a new one. */
  public void rollover(String id) {
    command(id, recorder -> true, Recorder::rollover);
  }

  public void setLotAttributes(String id, Map<String, String> attributes) {
    command(id, recorder -> true, (recorder, now) -> recorder.setLotAttributes(attributes, now));
  }

  /** Records the current values of all the archive's variables. */
  public void sample(String id) {
    command(id, recorder -> true, Recorder::sample);
  }

  private boolean command(
      String id, Predicate<Recorder> applies, ObjLongConsumer<Recorder> command) {
    return sequencer.call(
        turn -> {
          Recorder recorder = archive(id).recorder();
          if (!applies.test(recorder)) {
            return false;
          }
          command.accept(recorder, turn.now());
          return true;
        });
  }

  /** Returns when the archive's commands and samples so far are on the disk. */
  public void confirm(String id) {
    OpenArchive archive = archive(id);
    archive.storeWaitingTicks();
    archive.store().confirm();
  }

  /** Writes the cycles that a command has closed to their files, unless that would take long. */
  public void fileClosed(String id) {
    archive(id).store().maintenance().fileIfQuick(time.now());
  }

  public ArchiveState state(String id) {
    return sequencer.read(turn -> archive(id).state());
  }

  /** The states of all archives at one instant, in the order of the configuration. */
  public List<ArchiveState> states() {
    return ofAll(OpenArchive::state);
  }

  /** How well each archive keeps up, in the order of the configuration. */
  public List<ArchiveLoad> loads() {
    return ofAll(OpenArchive::load);
  }

  private <T> List<T> ofAll(Function<OpenArchive, T> property) {
    return sequencer.read(turn -> sequencer.active().archives().stream().map(property).toList());
  }

  private OpenArchive archive(String id) {
    return sequencer.active().archive(id);
  }
}
