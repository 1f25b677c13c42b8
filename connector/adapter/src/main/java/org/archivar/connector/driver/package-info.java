/** What a PLC protocol has to provide. Each driver is a package beside this one. */
@NullMarked
package org.archivar.connector.driver;

import org.jspecify.annotations.NullMarked;
