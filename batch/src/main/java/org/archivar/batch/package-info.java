/**
 * The Jakarta Batch jobs. Each kind has a job XML with one chunk step, which drives the task that
 * the application layer opens for it.
 */
@NullMarked
package org.archivar.batch;

import org.jspecify.annotations.NullMarked;
