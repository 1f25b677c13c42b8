/** The calendar: spans of cycles, the grid of ticks, and times as text. */
@NullMarked
package org.archivar.core.base.time;

import org.jspecify.annotations.NullMarked;
