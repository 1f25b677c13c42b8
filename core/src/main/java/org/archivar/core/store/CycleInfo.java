package org.archivar.core.store;

import java.nio.file.Path;
import org.archivar.core.base.time.Span;
import org.jspecify.annotations.Nullable;

/**
 * A cycle as it is listed. It has a file once it is closed and written. The location is journal,
 * file, sql or read-back.
 */
public record CycleInfo(
    Span span, boolean open, long samples, long bytes, @Nullable Path file, String location) {}
