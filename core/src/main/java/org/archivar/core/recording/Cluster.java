package org.archivar.core.recording;

import java.io.Closeable;
import java.io.IOException;
import org.archivar.core.model.Archive;
import org.archivar.core.store.ArchiveStore;
import org.jspecify.annotations.Nullable;

/**
 * The other servers that record the same plant, as far as the engine must know of them. The
 * defaults are those of a single server.
 */
public interface Cluster {
  /** The cluster of a server that records alone. */
  Cluster NONE = new Cluster() {};

  /** One archive's part in the cluster. */
  interface Member extends Closeable {
    /**
     * Creates the archive's recorder. This runs under the engine lock, so it must not use files.
     *
     * @param runSince the start of the run to continue. It is given only while the server starts,
     *     when nothing waits for the lock, so filling the downtime may use files.
     */
    Recorder createRecorder(RecorderContext context, @Nullable Long runSince, long now);

    /** Runs after {@link #createRecorder}, without the engine lock. It may use files. */
    default void afterCreate() {}

    /** Runs without the engine lock before the store is closed, also if there is no recorder. */
    @Override
    default void close() throws IOException {}
  }

  /** Prepares a newly opened archive. This runs without the engine lock, and may use files. */
  default Member join(String project, Archive archive, ArchiveStore store) {
    return (context, runSince, now) -> {
      Recorder recorder = new Recorder(project, archive, () -> store, context);
      recorder.restore(runSince, now);
      return recorder;
    };
  }

  /** Whether {@code autoStart} applies to the archives that this server finds when it starts. */
  default boolean startsArchives() {
    return true;
  }

  /** Whether this server may act on the plant. */
  default boolean leads() {
    return true;
  }

  /** Whether this server applies the archive's retention, offload and mirror. */
  default boolean appliesRetention(String archive) {
    return true;
  }

  /** Runs under the engine lock, before the recorders advance to the time. */
  default void advance(long now) {}

  /** Runs under the engine lock, before the recorders follow the jump. */
  default void follow(ClockWatch.Jump jump) {}
}
