/**
 * Fills aggregation archives. The figures of an interval are written when it has ended, and again
 * when its samples change.
 */
@NullMarked
package org.archivar.core.cascade;

import org.jspecify.annotations.NullMarked;
