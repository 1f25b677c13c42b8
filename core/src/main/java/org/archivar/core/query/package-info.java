/** Reading an archive's history: selections, streams of samples, and pages. */
@NullMarked
package org.archivar.core.query;

import org.jspecify.annotations.NullMarked;
