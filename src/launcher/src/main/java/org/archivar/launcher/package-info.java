/**
 * The archivar command: one class for each of its subcommands, and the server process that they
 * start.
 */
@NullMarked
package org.archivar.launcher;

import org.jspecify.annotations.NullMarked;
