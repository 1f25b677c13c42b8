package org.archivar.core.recording;

import java.util.Map;
import org.archivar.core.base.time.Span;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Controls;
import org.archivar.core.model.Variable;
import org.jspecify.annotations.Nullable;

/** Watches the variables by which a plant starts, stops, rolls over and clears an archive. */
final class ControlVariables {
  private final String archive;
  private final ArchiveRun run;
  private final RunVariable runVariable;
  private final ClusterRole role;
  private final UncheckedTicks uncheckedTicks;
  private final RecorderContext context;
  private Controls controls;
  private @Nullable RequestFlag rolloverFlag;
  private @Nullable RequestFlag clearFlag;

  /**
   * The clear flag whose clearing is done, so that only its reset is left. Clearing again would
   * delete newer samples too.
   */
  private volatile @Nullable RequestFlag awaitingReset;

  ControlVariables(
      Archive archive,
      ArchiveRun run,
      RunVariable runVariable,
      ClusterRole role,
      UncheckedTicks uncheckedTicks,
      RecorderContext context) {
    this.uncheckedTicks = uncheckedTicks;
    this.archive = archive.id();
    this.run = run;
    this.runVariable = runVariable;
    this.role = role;
    this.context = context;
    controls = archive.controls();
    watchFlags();
  }

  private void watchFlags() {
    rolloverFlag = flag(controls.rollover());
    clearFlag = flag(controls.clear());
  }

  private @Nullable RequestFlag flag(@Nullable Variable variable) {
    return variable == null ? null : new RequestFlag(archive, variable, true, role, context);
  }

  void reconfigure(Controls next) {
    Controls before = controls;
    controls = next;
    if (!before.equals(next)) {
      watchFlags();
    }
    if (!RunVariable.isSame(before.run(), next.run())) {
      runVariable.beginAnew(run.isRunning() && next.run() != null);
    }
  }

  /** Forgets that a client has overruled the run variable. */
  void forgetRunVariable() {
    runVariable.beginAnew(false);
  }

  /** Does at the time what the variables in the process image ask for. */
  void follow(long time, long now) {
    if (controls.run() != null) {
      followRun(controls.run(), time);
    }
    if (rolloverFlag != null) {
      followRollover(rolloverFlag, time, now);
    }
    if (clearFlag != null) {
      followClear(clearFlag, time, now);
    }
  }

  private void followRun(Variable variable, long time) {
    Boolean level = RequestFlag.levelOf(variable, context.image().current(variable));
    if (!runVariable.switches(level, run.isRunning())) {
      return;
    }
    boolean starts = !run.isRunning();
    if (starts) {
      run.start(null, Map.of(), time);
    } else {
      run.stop(time);
    }
    if (role.leads()) {
      context.submit(
          archive,
          "run",
          "saving the run state",
          () -> context.audit().archiveSwitched(actor(variable), archive, starts));
    }
  }

  private void followRollover(RequestFlag flag, long time, long now) {
    RequestFlag.Request request = flag.poll(now);
    if (request == RequestFlag.Request.NONE) {
      return;
    }
    if (request == RequestFlag.Request.EDGE) {
      run.rollover(time);
    }
    flag.answer(
        () -> {
          if (request == RequestFlag.Request.STILL_SET) {
            context.runLocked(run::rollover);
          }
          uncheckedTicks.storeAll();
          role.archiveStore().confirm();
          context.plc().reset(flag.variable());
        });
  }

  private void followClear(RequestFlag flag, long time, long now) {
    if (!role.leads()) {
      // The other node of a pair may reset the flag meanwhile.
      awaitingReset = null;
    }
    RequestFlag.Request request = flag.poll(now);
    if (request != RequestFlag.Request.NONE) {
      Span closedAtEdge = request == RequestFlag.Request.EDGE ? run.closeForClearing(time) : null;
      flag.answer(() -> clear(flag, closedAtEdge));
    }
  }

  /** Runs as a background task. */
  private void clear(RequestFlag flag, @Nullable Span closedAtEdge) {
    if (closedAtEdge != null || !flag.equals(awaitingReset)) {
      Span span = closedAtEdge != null ? closedAtEdge : context.callLocked(run::closeForClearing);
      context.audit().record(actor(flag.variable()), "archive-cleared", archive, null);
      role.cleared(span);
      role.archiveStore().maintenance().clear(span);
      awaitingReset = flag;
    }
    context.plc().reset(flag.variable());
    awaitingReset = null;
  }

  private static String actor(Variable variable) {
    return "variable:" + variable.name();
  }
}
