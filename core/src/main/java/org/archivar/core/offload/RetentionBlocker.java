package org.archivar.core.offload;

/**
 * What keeps the cycles of an archive from expiring or from being copied. A target also counts as
 * failing while it withholds a cycle.
 *
 * @param waitsForClock whether retention waits until a jump of the clock is confirmed
 */
public record RetentionBlocker(
    String archive, boolean offloadFails, boolean mirrorFails, boolean waitsForClock) {}
