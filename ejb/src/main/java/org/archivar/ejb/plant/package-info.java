/**
 * Keeps the historian running in the container: start-up, timers, and both directions of the PLC
 * adapter.
 */
@NullMarked
package org.archivar.ejb.plant;

import org.jspecify.annotations.NullMarked;
