/** The PLC adapter as an application sees it: a connection factory outbound, a listener inbound. */
@NullMarked
package org.archivar.connector.api;

import org.jspecify.annotations.NullMarked;
