package org.archivar.core.recording;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.jspecify.annotations.Nullable;

/**
 * A variable that a plant sets to 1 to ask for something. With a handshake, a 1 that stays
 * unanswered is a request too: it was set during a downtime, its reset has failed, or the PLC has
 * not shown the 0 between two requests.
 */
public final class RequestFlag {
  private static final long ASK_AGAIN_AFTER = 2_000;

  /** Whether the flag asks for something. */
  public enum Request {
    NONE,

    /** The flag has just turned from 0 to 1. */
    EDGE,

    /** The flag is 1, and no answer is under way. */
    STILL_SET
  }

  private final String archive;
  private final Variable variable;
  private final boolean handshake;
  private final ClusterRole role;
  private final RecorderContext context;
  private @Nullable Boolean level;
  private int answersUnderWay;
  private long answeredAt = Times.BEGIN;

  RequestFlag(
      String archive,
      Variable variable,
      boolean handshake,
      ClusterRole role,
      RecorderContext context) {
    this.archive = archive;
    this.variable = variable;
    this.handshake = handshake;
    this.role = role;
    this.context = context;
    level = levelOf(variable, context.image().current(variable));
  }

  /** Whether the sample says that the flag is set; null if the sample is bad. */
  public static @Nullable Boolean levelOf(Variable variable, Sample sample) {
    return (sample.value() == null || Status.isBad(sample.status()))
        ? null
        : variable.type().toDouble(sample.value().bits()) != zeroOf(variable);
  }

  /**
   * The PLC's 0 in engineering units. The trigger of a block has the scale of the block's values.
   */
  private static double zeroOf(Variable variable) {
    return variable
        .type()
        .toDouble(requireNonNull(variable.fromPlc(new Sample(0, Value.of(0), 0)).value()).bits());
  }

  Variable variable() {
    return variable;
  }

  /**
   * Looks at the process image. Call it after every moment of the PLC, and whenever time advances.
   * Each request but NONE must be followed by {@link #answer}.
   */
  public Request poll(long now) {
    Boolean before = level;
    level = levelOf(variable, context.image().current(variable));
    if (!Objects.equals(level, true) || (handshake && !role.leads())) {
      return Request.NONE;
    }
    boolean due =
        handshake
            && answersUnderWay == 0
            && (before == null || Math.abs(now - answeredAt) >= ASK_AGAIN_AFTER);
    Request request =
        Objects.equals(before, false) ? Request.EDGE : due ? Request.STILL_SET : Request.NONE;
    answersUnderWay += request == Request.NONE ? 0 : 1;
    return request;
  }

  /**
   * Runs the answer as a background task. With a handshake, it runs only if the PLC itself says
   * that the flag is still set.
   */
  public void answer(Runnable answer) {
    context.submit(
        archive,
        variable.name(),
        "answering " + Refusal.quote(variable.name()),
        () -> {
          try {
            if (!handshake || Objects.equals(readLevel(), true)) {
              answer.run();
            }
          } finally {
            context.runLocked(this::answered);
          }
        });
  }

  /** Asks the PLC itself; null if its value is bad. Call it without the engine's lock. */
  public @Nullable Boolean readLevel() {
    return levelOf(variable, context.plc().read(List.of(variable)).get(0));
  }

  private void answered(long now) {
    answersUnderWay--;
    answeredAt = now;
  }
}
