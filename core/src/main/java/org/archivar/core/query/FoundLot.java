package org.archivar.core.query;

import java.util.List;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Lot;

/**
 * A lot that a filter has found. With {@code merge}, it stands for all lots of one name.
 *
 * @param span the part of the lot that was asked for; it has no end while the lot runs
 */
public record FoundLot(List<String> archives, Lot lot, Span span) {}
