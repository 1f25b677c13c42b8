/** The resource adapter in core's terms: the outbound connection, and the message-driven bean. */
@NullMarked
package org.archivar.ejb.plc;

import org.jspecify.annotations.NullMarked;
