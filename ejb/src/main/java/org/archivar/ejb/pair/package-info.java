/**
 * Runs {@link org.archivar.core.pair.Pair} on a server: the lease in PostgreSQL, the line to the
 * partner, and what the two share through the catalogue. On a single server it does nothing.
 */
@NullMarked
package org.archivar.ejb.pair;

import org.jspecify.annotations.NullMarked;
