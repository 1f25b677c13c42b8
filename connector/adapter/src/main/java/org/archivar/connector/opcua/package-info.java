/** The OPC UA driver, on Eclipse Milo, with the symbol paths of CODESYS V3. */
@NullMarked
package org.archivar.connector.opcua;

import org.jspecify.annotations.NullMarked;
