/** Text in files: encodings, CSV cells, escapes, and XML parsers for untrusted input. */
@NullMarked
package org.archivar.core.base.text;

import org.jspecify.annotations.NullMarked;
