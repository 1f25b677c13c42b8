/** The demo's plant: a simulated batch reactor behind a real OPC UA server. */
@NullMarked
package org.archivar.demo;

import org.jspecify.annotations.NullMarked;
