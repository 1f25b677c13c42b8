/** The history of one archive: its cycles, in the journal, in memory and in files. */
@NullMarked
package org.archivar.core.store;

import org.jspecify.annotations.NullMarked;
