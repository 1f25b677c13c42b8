/** What a command takes from its process, and how it prints results, progress and errors. */
@NullMarked
package org.archivar.launcher.terminal;

import org.jspecify.annotations.NullMarked;
