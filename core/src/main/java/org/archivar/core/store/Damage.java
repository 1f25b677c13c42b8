package org.archivar.core.store;

import org.archivar.core.base.time.Span;

/** A span of history that may have lost samples, and why. */
public record Damage(Span span, String detail) {}
