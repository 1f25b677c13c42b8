/**
 * Reads the history of this node's archives: checks a selection, and streams its samples, figures
 * or lots page by page. Nothing here writes.
 */
@NullMarked
package org.archivar.core.query;

import org.jspecify.annotations.NullMarked;
