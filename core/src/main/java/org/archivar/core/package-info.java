/** The historian as a whole, and the few types that all its parts share. */
@NullMarked
package org.archivar.core;

import org.jspecify.annotations.NullMarked;
