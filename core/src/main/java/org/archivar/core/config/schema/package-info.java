/** The published JSON Schema and XSD of the configuration, made from the keys' declarations. */
@NullMarked
package org.archivar.core.config.schema;

import org.jspecify.annotations.NullMarked;
