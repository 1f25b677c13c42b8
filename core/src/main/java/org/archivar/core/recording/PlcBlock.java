package org.archivar.core.recording;

import org.archivar.core.sample.Samples;
import org.jspecify.annotations.Nullable;

/**
 * Values that a PLC has buffered.
 *
 * @param bytes the block as it stood in the PLC
 * @param samples the raw values, oldest first
 * @param fault why the block is impossible; null if it is sound
 */
public record PlcBlock(byte[] bytes, Samples samples, @Nullable String fault) {}
