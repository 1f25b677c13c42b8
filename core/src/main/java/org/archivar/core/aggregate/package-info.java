/**
 * Aggregate functions and the digests that they read. One pass over the samples of a variable makes
 * a digest of each interval. The functions read their figures from the digest, and the digests of
 * neighbouring intervals add up exactly.
 *
 * <p>A new function is an {@link org.archivar.core.aggregate.AggregateProvider} and its line in
 * {@code META-INF/services}. Nothing here knows the configuration or the store.
 */
@NullMarked
package org.archivar.core.aggregate;

import org.jspecify.annotations.NullMarked;
