/** The archive file, as docs/file-format.md specifies it. */
@NullMarked
package org.archivar.core.store.file;

import org.jspecify.annotations.NullMarked;
