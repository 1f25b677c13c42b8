/**
 * From live values to stored samples: the process image, the sampling modes, and each archive's
 * run.
 */
@NullMarked
package org.archivar.core.recording;

import org.jspecify.annotations.NullMarked;
