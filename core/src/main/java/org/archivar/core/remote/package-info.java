/**
 * Reads the archives of other nodes. {@link org.archivar.core.remote.ArchiveRouter} sends a request
 * to the node that has the archive. There a {@link org.archivar.core.remote.Responder} answers it
 * from its own archives only.
 */
@NullMarked
package org.archivar.core.remote;

import org.jspecify.annotations.NullMarked;
