/** Timing and checking, which all benchmarks share. */
@NullMarked
package org.archivar.benchmarks.measure;

import org.jspecify.annotations.NullMarked;
