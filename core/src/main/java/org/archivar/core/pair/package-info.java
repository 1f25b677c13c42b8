/**
 * Two nodes that record one plant. The active node records into the archives as a single server
 * does, and sends them to its partner. The standby records into a reserve, from which it fills
 * whatever the active node turns out to lack. {@link org.archivar.core.pair.Pair} is the entry
 * point. A lease outside this package decides which node leads.
 *
 * <p>The locks of one archive are taken in this order: reconciling, sending, the engine's lock, and
 * last the {@code PairState}. Files and the partner are used only outside the last two.
 */
@NullMarked
package org.archivar.core.pair;

import org.jspecify.annotations.NullMarked;
