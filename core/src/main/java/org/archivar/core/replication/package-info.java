/**
 * Copies an archive's history from one store to another, such as the partner of a pair or a server
 * behind a Kafka topic. An outbox sends batches; it reads from the store and remembers only times,
 * so an outage of any length needs no memory. A merger stores what its own store lacks of a batch,
 * so anything may be sent twice.
 */
@NullMarked
package org.archivar.core.replication;

import org.jspecify.annotations.NullMarked;
