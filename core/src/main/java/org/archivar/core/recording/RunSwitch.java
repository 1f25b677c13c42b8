package org.archivar.core.recording;

import java.util.Objects;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.ArchiveStore;
import org.jspecify.annotations.Nullable;

/**
 * The last level of an archive's run variable. Only a change of it counts, so a client may start or
 * stop the archive in between. The journal notes a level that has been overruled in this way; any
 * other can be told from the run, also after a restart.
 */
final class RunSwitch {
  /** Beside the keys of triggers, which are empty or have a space. */
  private static final String KEY = "run";

  private final ClusterRole duty;
  private @Nullable Boolean seen;

  RunSwitch(ClusterRole duty) {
    this.duty = duty;
  }

  /** Whether they are one variable, perhaps under a new name. */
  static boolean isSame(@Nullable Variable before, @Nullable Variable next) {
    return before == null
        ? next == null
        : (next != null && next.allNames().contains(before.name()));
  }

  /** For another variable: its 1 starts the archive, but its 0 has not turned, and ends no run. */
  void beginAnew(boolean running) {
    seen = false;
    note(false, running);
  }

  /** Takes the present level, if it is good, and tells whether the archive must follow it. */
  boolean switches(@Nullable Boolean level, boolean running) {
    boolean last = last(running);
    // The active node of a pair may yet report that a client has overruled this 0.
    if (level == null || (seen == null && !isActive() && running && last && !level)) {
      note(last, running);
      return false;
    }
    seen = level;
    boolean switches = level != last && level != running;
    note(level, switches ? level : running);
    return switches;
  }

  /** Before the archive is started or stopped, by whomever. */
  void willRun(boolean running) {
    note(last(!running), running);
  }

  private boolean last(boolean running) {
    Long overruled = noted();
    return seen != null ? seen : overruled != null ? overruled == 1 : running;
  }

  private @Nullable Long noted() {
    return duty.record().progress().unanswered().get(KEY);
  }

  private boolean isActive() {
    return duty.store().equals(duty.record());
  }

  private void note(boolean level, boolean running) {
    Long overruled = level == running ? null : Long.valueOf(level ? 1 : 0);
    if (isActive() && !Objects.equals(noted(), overruled)) {
      ArchiveStore store = duty.record();
      store.record(new SampleBatch(0), store.progress().unanswered(KEY, overruled));
    }
  }
}
