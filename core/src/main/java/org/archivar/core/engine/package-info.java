/** Puts the stores, recorders, cascades and retention of a project together. */
@NullMarked
package org.archivar.core.engine;

import org.jspecify.annotations.NullMarked;
