/**
 * An archive's history as a reader sees it, above the store: the store joined with its offload and
 * the read-back folder, and the samples of each cycle with their revisions applied.
 */
@NullMarked
package org.archivar.core.history;

import org.jspecify.annotations.NullMarked;
