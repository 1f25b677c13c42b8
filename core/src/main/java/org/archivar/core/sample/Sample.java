package org.archivar.core.sample;

import org.jspecify.annotations.Nullable;

/** A single sample. Large numbers of samples travel in {@link Samples} instead. */
public record Sample(long time, @Nullable Value value, long status) {}
