/**
 * Exports: what goes into one, the name of its file, and writing it as a stream or as a job. This
 * package says what an {@link org.archivar.core.export.ExportFormat} must do, and knows no single
 * format.
 */
@NullMarked
package org.archivar.core.export;

import org.jspecify.annotations.NullMarked;
