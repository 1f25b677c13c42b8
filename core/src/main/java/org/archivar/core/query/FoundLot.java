package org.archivar.core.query;

import java.util.List;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Lot;

/**
 * A lot that a filter has found; with {@code merge}, the lots of one name as one.
 *
 * @param span the part of it that was asked for; without an end while it runs
 */
public record FoundLot(List<String> archives, Lot lot, Span span) {}
