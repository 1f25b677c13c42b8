/** How the server is doing: its vitals, and the health checks and metrics that show them. */
@NullMarked
package org.archivar.core.health;

import org.jspecify.annotations.NullMarked;
