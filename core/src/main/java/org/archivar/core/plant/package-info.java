/**
 * The historian joined to the catalogue and the PLCs: what must last across restarts, and the audit
 * of it. Locks are taken in this order: the edit lock of {@link
 * org.archivar.core.plant.PlantConfiguration}, the change lock of {@link
 * org.archivar.core.plant.Plant}, a part's own lock, and then the catalogue's or the engine's. Live
 * values need none of the locks of this package.
 */
@NullMarked
package org.archivar.core.plant;

import org.jspecify.annotations.NullMarked;
