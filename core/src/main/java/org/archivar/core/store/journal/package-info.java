/** The journal: checksummed, append-only segments that hold what is not in a file yet. */
@NullMarked
package org.archivar.core.store.journal;

import org.jspecify.annotations.NullMarked;
