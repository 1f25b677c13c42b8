package org.archivar.core.sample;

import org.jspecify.annotations.Nullable;

/** One sample by itself. Many travel as {@link Samples}. */
public record Sample(long time, @Nullable Value value, long status) {}
