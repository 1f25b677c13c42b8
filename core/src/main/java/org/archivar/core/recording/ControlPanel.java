package org.archivar.core.recording;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import org.archivar.core.base.time.Span;
import org.archivar.core.model.Controls;
import org.archivar.core.model.Variable;
import org.jspecify.annotations.Nullable;

/** Watches the variables by which a plant starts, stops, rolls over and clears an archive. */
final class ControlPanel {
  private final Recorder recorder;
  private final ClusterRole duty;
  private final RecorderContext workplace;
  private final @Nullable Variable run;
  private final @Nullable Flag rollover;
  private final @Nullable Flag clear;
  private final RunSwitch runSwitch;

  /** Only the reset is left to do; clearing again would take newer samples too. */
  private volatile boolean cleared;

  ControlPanel(
      Recorder recorder,
      ClusterRole duty,
      Controls controls,
      RunSwitch runSwitch,
      RecorderContext workplace) {
    this.runSwitch = runSwitch;
    this.duty = duty;
    this.recorder = recorder;
    this.workplace = workplace;
    run = controls.run();
    rollover =
        controls.rollover() == null
            ? null
            : new Flag(controls.rollover(), workplace.image(), true, duty);
    clear =
        controls.clear() == null ? null : new Flag(controls.clear(), workplace.image(), true, duty);
  }

  /** Acts at the time on what the process image shows. */
  void follow(long time, long now) {
    followRun(time);
    if (!duty.leads()) {
      // The other node of a pair may reset the flag meanwhile.
      cleared = false;
    }
    String id = recorder.archive().id();
    Flag.Call call = rollover == null ? Flag.Call.NONE : rollover.call(now);
    if (call == Flag.Call.EDGE) {
      recorder.rollover(time);
    }
    if (call != Flag.Call.NONE) {
      requireNonNull(rollover)
          .answer(
              workplace,
              id,
              () -> {
                if (call == Flag.Call.STANDING) {
                  workplace.inTurn().accept(recorder::rollover);
                }
                recorder.store().confirm();
                workplace.surroundings().reset(requireNonNull(rollover).variable());
              });
    }
    Flag.Call clearing = clear == null ? Flag.Call.NONE : clear.call(now);
    if (clearing != Flag.Call.NONE) {
      Span atEdge = clearing == Flag.Call.EDGE ? recorder.closeForClearing(time) : null;
      requireNonNull(clear)
          .answer(workplace, id, () -> clear(requireNonNull(clear).variable(), atEdge));
    }
  }

  /** Before the archive is started or stopped. */
  void willRun(boolean running) {
    if (run != null) {
      runSwitch.willRun(running);
    }
  }

  /** A bad value changes nothing. */
  private void followRun(long time) {
    if (run == null
        || !runSwitch.switches(
            Flag.levelOf(run, workplace.image().current(run)), recorder.isRunning())) {
      return;
    }
    boolean starts = !recorder.isRunning();
    if (starts) {
      recorder.start(null, Map.of(), time);
    } else {
      recorder.stop(time);
    }
    String id = recorder.archive().id();
    if (duty.leads()) {
      workplace.errand(
          id,
          "run",
          "saving the run state",
          () -> workplace.surroundings().switched(actor(requireNonNull(run)), id, starts));
    }
  }

  private void clear(Variable flag, @Nullable Span atEdge) {
    if (atEdge != null || !cleared) {
      @Nullable Span[] span = {atEdge};
      if (atEdge == null) {
        workplace.inTurn().accept(now -> span[0] = recorder.closeForClearing(now));
      }
      workplace.surroundings().audit(actor(flag), "archive-cleared", recorder.archive().id(), null);
      duty.cleared(requireNonNull(span[0]));
      recorder.store().clear(requireNonNull(span[0]));
      cleared = true;
    }
    workplace.surroundings().reset(flag);
    cleared = false;
  }

  private static String actor(Variable variable) {
    return "variable:" + variable.name();
  }
}
