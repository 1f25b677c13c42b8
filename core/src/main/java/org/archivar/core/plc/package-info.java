/**
 * The PLCs as the historian sees them. The {@code ejb} module implements this on the resource
 * adapter, whose API core does not import.
 */
@NullMarked
package org.archivar.core.plc;

import org.jspecify.annotations.NullMarked;
