/** Bytes: little-endian numbers, and the lossless encodings of columns. */
@NullMarked
package org.archivar.core.store.codec;

import org.jspecify.annotations.NullMarked;
