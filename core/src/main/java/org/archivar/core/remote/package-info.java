/**
 * Reads the archives of other nodes. {@link org.archivar.core.remote.Network} puts a question to
 * the node that has the data, where a {@link org.archivar.core.remote.Responder} answers it from
 * its own archives only.
 */
@NullMarked
package org.archivar.core.remote;

import org.jspecify.annotations.NullMarked;
