/**
 * Imports history from files. {@link org.archivar.core.importing.ImportCheck} reads and checks a
 * whole file and stages its samples. {@link org.archivar.core.importing.ImportLoader} then stores
 * them piece by piece.
 */
@NullMarked
package org.archivar.core.importing;

import org.jspecify.annotations.NullMarked;
