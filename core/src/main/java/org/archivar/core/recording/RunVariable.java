package org.archivar.core.recording;

import java.util.Objects;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.ArchiveStore;
import org.jspecify.annotations.Nullable;

/**
 * The last level of an archive's run variable. Only a change of the level counts, so a client may
 * start or stop the archive in between. The journal keeps a level that a client has overruled in
 * this way. Any other level follows from whether the archive runs, also after a restart.
 */
final class RunVariable {
  /** The level is kept among the unanswered triggers, whose keys are empty or have a space. */
  private static final String KEY = "run";

  private final ClusterRole role;
  private @Nullable Boolean seen;

  RunVariable(ClusterRole role) {
    this.role = role;
  }

  /** Whether the two are one variable, perhaps under a new name. */
  static boolean isSame(@Nullable Variable before, @Nullable Variable next) {
    return before == null
        ? next == null
        : (next != null && next.allNames().contains(before.name()));
  }

  /** Another variable takes over. Its 1 starts the archive; its 0 is no change, and ends no run. */
  void beginAnew(boolean running) {
    seen = false;
    save(false, running);
  }

  /**
   * Takes the present level, and returns whether the archive must be started or stopped for it. A
   * bad value, given as null, changes nothing.
   */
  boolean switches(@Nullable Boolean level, boolean running) {
    boolean last = lastLevel(running);
    // The active node of a pair may yet report that a client has overruled this 0.
    if (level == null || (seen == null && !role.writesToArchive() && running && last && !level)) {
      save(last, running);
      return false;
    }
    seen = level;
    boolean switches = level != last && level != running;
    save(level, switches ? level : running);
    return switches;
  }

  /** Call this before the archive is started or stopped, by the variable or by a client. */
  void willRun(boolean running) {
    save(lastLevel(!running), running);
  }

  private boolean lastLevel(boolean running) {
    Long overruled = overruledLevel();
    return seen != null ? seen : overruled != null ? overruled == 1 : running;
  }

  private @Nullable Long overruledLevel() {
    return role.archiveStore().appender().progress().unanswered().get(KEY);
  }

  private void save(boolean level, boolean running) {
    Long overruled = level == running ? null : Long.valueOf(level ? 1 : 0);
    if (role.writesToArchive() && !Objects.equals(overruledLevel(), overruled)) {
      ArchiveStore store = role.archiveStore();
      store
          .appender()
          .record(new SampleBatch(0), store.appender().progress().unanswered(KEY, overruled));
    }
  }
}
