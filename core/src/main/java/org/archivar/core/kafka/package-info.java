/**
 * What an archive says on a Kafka topic, and what a central node makes of it. The clients are in
 * {@code org.archivar.ejb.kafka}; {@code docs/scale.md} has the schema.
 */
@NullMarked
package org.archivar.core.kafka;

import org.jspecify.annotations.NullMarked;
