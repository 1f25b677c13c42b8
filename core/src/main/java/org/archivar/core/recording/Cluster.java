package org.archivar.core.recording;

import java.io.IOException;
import org.archivar.core.model.Archive;
import org.archivar.core.store.ArchiveStore;
import org.jspecify.annotations.Nullable;

/** Whom a historian records with. All but {@link #dismiss} is called while recording waits. */
public interface Cluster {
  /** That of a single server. */
  Cluster NONE = new Cluster() {};

  /** The archive's recorder, going on with the run that began at {@code runSince}, if any. */
  default Recorder enlist(
      String project,
      Archive archive,
      ArchiveStore store,
      RecorderContext workplace,
      @Nullable Long runSince,
      long now) {
    Recorder recorder = new Recorder(project, archive, () -> store, workplace);
    recorder.restore(runSince, now);
    return recorder;
  }

  /** Its archive is about to be closed. */
  default void dismiss(Recorder recorder) throws IOException {}

  /** Whether {@code autoStart} applies to the archives that it finds when it starts. */
  default boolean startsArchives() {
    return true;
  }

  /** Whether this server may act on the plant. */
  default boolean leads() {
    return true;
  }

  /** Whether this server applies the archive's retention, offload and mirror. */
  default boolean keeps(String archive) {
    return true;
  }

  /** Before the recorders advance to the time. */
  default void advance(long now) {}

  /** Before the recorders follow the jump. */
  default void follow(ClockWatch.Jump jump) {}
}
