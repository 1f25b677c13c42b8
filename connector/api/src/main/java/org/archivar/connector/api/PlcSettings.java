package org.archivar.connector.api;

import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How to reach one PLC.
 *
 * @param retries how many requests in a row may go unanswered before the session is given up
 * @param pollInterval null to have the PLC report changes
 * @param options the keys that only the driver knows
 */
public record PlcSettings(
    String name,
    String driver,
    String url,
    boolean writable,
    Duration timeout,
    int retries,
    boolean plcTimestamps,
    Duration maxSkew,
    @Nullable Duration pollInterval,
    Map<String, String> options) {}
