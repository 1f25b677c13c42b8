/**
 * How a configuration key is declared, and how a document is read with such declarations. The keys
 * themselves stand beside the code that reads them. Schemas, the XML layout, the list of secrets
 * and the console's forms are derived from the declarations.
 */
@NullMarked
package org.archivar.core.keys;

import org.jspecify.annotations.NullMarked;
