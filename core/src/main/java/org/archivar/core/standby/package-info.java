/**
 * This server's part in a standby pair: the lease and the election, following the shared catalogue,
 * and calls to the partner. The samples of a pair are the business of {@code core.pair}.
 */
@NullMarked
package org.archivar.core.standby;

import org.jspecify.annotations.NullMarked;
