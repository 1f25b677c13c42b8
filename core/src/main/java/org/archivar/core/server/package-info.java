/**
 * Puts a whole server together from the engine, the catalogue and the application layer, and
 * starts, drives and stops it. What needs a container, a clock or a thread comes from a {@link
 * org.archivar.core.server.Platform}.
 */
@NullMarked
package org.archivar.core.server;

import org.jspecify.annotations.NullMarked;
