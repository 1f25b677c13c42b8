/**
 * The export formats, with their writers and readers. A new format is an {@link
 * org.archivar.core.export.ExportFormat} and its line in {@code META-INF/services}.
 */
@NullMarked
package org.archivar.core.export.formats;

import org.jspecify.annotations.NullMarked;
