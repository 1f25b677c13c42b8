package org.archivar.core.recording;

/**
 * How well an archive keeps up. The counts are since the server started.
 *
 * @param lag how many milliseconds after it was due the latest tick was taken
 * @param missedTicks ticks that fell into a downtime, a jump of the clock or an overflow
 * @param lostSamples samples that were dropped because the disk failed and memory was full
 * @param queuedSamples samples that are in memory, and not yet in an archive file
 */
public record ArchiveLoad(
    ArchiveState state, long lag, long missedTicks, long lostSamples, long queuedSamples) {}
