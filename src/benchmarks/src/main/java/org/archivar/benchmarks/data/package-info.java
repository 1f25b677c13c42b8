/** The samples that all engines are given: public plant data, and generated plant signals. */
@NullMarked
package org.archivar.benchmarks.data;

import org.jspecify.annotations.NullMarked;
