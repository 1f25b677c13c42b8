package org.archivar.core.store;

import org.jspecify.annotations.Nullable;
import java.nio.file.Path;
import org.archivar.core.time.Span;
/** A cycle as it is listed. It has a file once it is closed and written. */
public record CycleInfo(Span span, boolean open, long samples, long bytes, @Nullable Path file) {}
