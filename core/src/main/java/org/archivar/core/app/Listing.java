package org.archivar.core.app;

import java.util.List;
import org.archivar.core.query.Warning;
import org.jspecify.annotations.Nullable;

/**
 * One page of a list.
 *
 * @param next the cursor of the next page; null after the last
 */
public record Listing<T>(List<T> items, @Nullable String next, List<Warning> warnings) {}
