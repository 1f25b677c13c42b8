package org.archivar.core.recording;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.live.ProcessImage;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.jspecify.annotations.Nullable;

/**
 * A variable by which a plant asks for something by setting it to 1. With a handshake, a 1 that
 * stands unanswered asks too: it was set while we were away, its reset failed, or the PLC never
 * showed the 0 between two.
 */
final class Flag {
  private static final long ASK_AGAIN_AFTER = 2_000;

  /** What the flag asks. */
  enum Call {
    NONE,
    EDGE,
    STANDING
  }

  private final Variable variable;
  private final ProcessImage image;
  private final boolean handshake;
  private final ClusterRole duty;
  private @Nullable Boolean level;
  private int answering;
  private long quietUntil = Times.BEGIN;

  Flag(Variable variable, ProcessImage image, boolean handshake, ClusterRole duty) {
    this.duty = duty;
    this.variable = variable;
    this.image = image;
    this.handshake = handshake;
    level = levelOf(variable, image.current(variable));
  }

  /** Null for a value that is bad. */
  static @Nullable Boolean levelOf(Variable variable, Sample sample) {
    return (sample.value() == null || Status.isBad(sample.status()))
        ? null
        : variable.type().toDouble(sample.value().bits()) != zeroOf(variable);
  }

  /** The trigger of a block has the scale of the block's values. */
  private static double zeroOf(Variable variable) {
    return variable
        .type()
        .toDouble(requireNonNull(variable.fromPlc(new Sample(0, Value.of(0), 0)).value()).bits());
  }

  Variable variable() {
    return variable;
  }

  /**
   * To be asked after every moment, and now and then. Each call but NONE must be {@link #answered}.
   */
  Call call(long now) {
    Boolean before = level;
    level = levelOf(variable, image.current(variable));
    if (!Objects.equals(level, true) || (handshake && !duty.leads())) {
      return Call.NONE;
    }
    boolean due =
        handshake
            && answering == 0
            && (before == null || Math.abs(now - quietUntil) >= ASK_AGAIN_AFTER);
    Call call = Objects.equals(before, false) ? Call.EDGE : due ? Call.STANDING : Call.NONE;
    answering += call == Call.NONE ? 0 : 1;
    return call;
  }

  void answered(long now) {
    answering--;
    quietUntil = now;
  }

  /**
   * Runs the answer as an errand; with a handshake, only if the PLC itself says that the flag still
   * stands.
   */
  void answer(RecorderContext workplace, String archive, Runnable answer) {
    workplace.errand(
        archive,
        variable.name(),
        "answering " + Refusal.quote(variable.name()),
        () -> {
          try {
            if (!handshake
                || Objects.equals(
                    levelOf(variable, workplace.surroundings().read(List.of(variable)).get(0)),
                    true)) {
              answer.run();
            }
          } finally {
            workplace.inTurn().accept(this::answered);
          }
        });
  }
}
