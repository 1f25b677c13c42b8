/**
 * The rules of publishing archives to Kafka and of consuming them at a central node: which relays
 * run, what a message says, and what becomes of it. The Kafka clients and their threads are in
 * {@code org.archivar.ejb.kafka}. {@code docs/scale.md} has the schema of the messages.
 */
@NullMarked
package org.archivar.core.kafka;

import org.jspecify.annotations.NullMarked;
