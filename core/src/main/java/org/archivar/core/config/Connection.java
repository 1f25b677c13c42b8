package org.archivar.core.config;

import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A link to one PLC.
 *
 * @param pollInterval null where the PLC reports changes by itself
 * @param options the keys that only the driver knows
 */
public record Connection(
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
