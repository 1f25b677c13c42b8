package org.archivar.core.offload;

/**
 * What keeps an archive's cycles from going, or from being copied. A target also fails while it
 * withholds a cycle.
 *
 * @param waitsForClock whether its retention waits until a jump of the clock is confirmed
 */
public record RetentionBlocker(
    String archive, boolean offloadFails, boolean mirrorFails, boolean waitsForClock) {}
