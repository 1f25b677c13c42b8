/** Whole data folders: backing them up, restoring them, and checking every checksum in them. */
@NullMarked
package org.archivar.core.backup;

import org.jspecify.annotations.NullMarked;
