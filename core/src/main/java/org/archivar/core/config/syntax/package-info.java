/** YAML, JSON and XML: from the bytes of a document to its tree, and back. */
@NullMarked
package org.archivar.core.config.syntax;

import org.jspecify.annotations.NullMarked;
