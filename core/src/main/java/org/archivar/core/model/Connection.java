package org.archivar.core.model;

import java.time.Duration;
import java.time.ZoneId;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A link to one PLC, or to a redundant pair.
 *
 * @param alias what imported variables get before their names
 * @param selectorVariable a BOOL that is true while the secondary is to be read
 * @param leaderOnly whether the PLC takes one client only, so that a standby node stays away
 * @param pollIntervals empty where the PLC reports changes by itself, or is polled by default
 * @param zone in which the PLC's buffers tell the time
 * @param alarms the address of the PLC's array of alarm structures
 * @param options the keys that only the driver knows
 */
public record Connection(
    String name,
    String alias,
    String driver,
    String url,
    @Nullable String secondaryUrl,
    @Nullable String selectorVariable,
    boolean writable,
    boolean leaderOnly,
    Duration timeout,
    int retries,
    boolean plcTimestamps,
    Duration maxSkew,
    Map<Priority, Duration> pollIntervals,
    ZoneId zone,
    @Nullable String feedbackAddress,
    @Nullable String alarms,
    Map<String, String> options) {

  /** A class of variables that are polled at one interval. */
  public enum Priority {
    NORMAL,
    HIGH,
    HIGHER,
    HIGHEST
  }

  /** That of the normal class, whose polls are the ones that count as ticks. */
  public @Nullable Duration pollInterval() {
    return pollIntervals.get(Priority.NORMAL);
  }

  /** With other declarations of its network variable list. */
  public Connection declaring(String declarations) {
    Map<String, String> next = new TreeMap<>(options);
    next.put("declarations", declarations);
    return new Connection(
        name,
        alias,
        driver,
        url,
        secondaryUrl,
        selectorVariable,
        writable,
        leaderOnly,
        timeout,
        retries,
        plcTimestamps,
        maxSkew,
        pollIntervals,
        zone,
        feedbackAddress,
        alarms,
        next);
  }

  /** Without the options, which may hold a password. */
  @Override
  public String toString() {
    return name;
  }
}
