/** The one rule for which samples an archive takes from a client, a file or a topic. */
@NullMarked
package org.archivar.core.ingest;

import org.jspecify.annotations.NullMarked;
