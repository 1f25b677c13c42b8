/** The Jakarta Batch jobs. They are started by name, so nothing depends on this package. */
@NullMarked
package org.archivar.batch;

import org.jspecify.annotations.NullMarked;
