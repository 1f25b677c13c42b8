/** The bean that connects {@code org.archivar.core.sql} to the container. It holds no rules. */
@NullMarked
package org.archivar.ejb.sql;

import org.jspecify.annotations.NullMarked;
