/** Archivar's store and its peers behind one interface, each in the settings worth trying. */
@NullMarked
package org.archivar.benchmarks.engines;

import org.jspecify.annotations.NullMarked;
