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
 * @param zone the zone of the times in the PLC's buffers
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

  /** The option in which a driver that is told its variables has their declarations. */
  public static final String DECLARATIONS = "declarations";

  /** A class of variables that are polled at one interval. */
  public enum Priority {
    NORMAL,
    HIGH,
    HIGHER,
    HIGHEST
  }

  /** The poll interval of the normal class. Only its polls count as ticks. */
  public @Nullable Duration pollInterval() {
    return pollIntervals.get(Priority.NORMAL);
  }

  /** This connection with other declarations of its network variable list. */
  public Connection declaring(String declarations) {
    Map<String, String> next = new TreeMap<>(options);
    next.put(DECLARATIONS, declarations);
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

  /** Leaves out the options, which may hold a password. */
  @Override
  public String toString() {
    return name;
  }
}
