/** The HTTP connections to other nodes. */
@NullMarked
package org.archivar.ejb.remote;

import org.jspecify.annotations.NullMarked;
