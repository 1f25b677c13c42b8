package org.archivar.connector.api;

import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How a connection stands.
 *
 * @param error why it is not connected
 * @param skew how far the PLC's clock is ahead of this server's
 * @param faults why an address gives no value, by address
 */
public record Diagnosis(
    String plc,
    boolean connected,
    @Nullable String error,
    @Nullable Duration skew,
    int points,
    Map<String, String> faults) {}
