package org.archivar.core.plc;

import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a connection is doing.
 *
 * @param error why it is not connected
 * @param skew how far the PLC's clock is ahead of this server's
 * @param faults why an address gives no value, by address
 */
public record ConnectionStatus(
    String connection,
    Phase phase,
    @Nullable String error,
    @Nullable Duration skew,
    int variables,
    Map<String, String> faults,
    Redundancy redundancy,
    Counters counters) {
  /** Where the connection is, with the number that a PLC gets as feedback. */
  public enum Phase {
    STOPPED(-1),
    RECONNECTING(0),
    STARTING(10),
    RUNNING(100);

    private final int code;

    Phase(int code) {
      this.code = code;
    }

    public int code() {
      return code;
    }
  }

  /** Which PLCs of a redundant pair are up, and which of them is read. */
  public record Redundancy(
      boolean primaryUp, boolean secondaryUp, boolean primaryActive, boolean secondaryActive) {}

  /**
   * Counted since the server started. Times are in milliseconds.
   *
   * @param shortestUpdate like the mean and the longest: how long a poll took, or else a round trip
   * @param lag how old the oldest value of the latest delivery was once it was recorded
   */
  public record Counters(
      long reads,
      long writes,
      long errors,
      @Nullable String lastError,
      @Nullable Long lastErrorTime,
      double shortestUpdate,
      double meanUpdate,
      double longestUpdate,
      long lag) {}
}
