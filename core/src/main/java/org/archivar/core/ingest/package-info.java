/**
 * Samples that reach an archive without being recorded here. {@link
 * org.archivar.core.ingest.Admission} is the one rule for which of them an archive takes, from a
 * push, an import, a correction or Kafka. A new way in adds an {@link
 * org.archivar.core.ingest.IngestRoute} and asks that rule.
 */
@NullMarked
package org.archivar.core.ingest;

import org.jspecify.annotations.NullMarked;
