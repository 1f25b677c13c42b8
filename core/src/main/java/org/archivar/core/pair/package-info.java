/**
 * Two nodes that record one plant. The active one records into the archives as a single server
 * does, and sends them to its partner. The passive one records into a reserve, from which it fills
 * whatever the active one turns out to lack. {@link org.archivar.core.pair.Pair} is the way in; who
 * leads is decided outside, by a lease.
 */
@NullMarked
package org.archivar.core.pair;

import org.jspecify.annotations.NullMarked;
