/** The commands that work on files alone, and need no running server. */
@NullMarked
package org.archivar.launcher.offline;

import org.jspecify.annotations.NullMarked;
