/** The file formats in which samples leave. */
@NullMarked
package org.archivar.core.export;

import org.jspecify.annotations.NullMarked;
