/**
 * The entry point of the archivar command, and the commands that run a server: their options, and
 * the process of Payara Micro.
 */
@NullMarked
package org.archivar.launcher;

import org.jspecify.annotations.NullMarked;
