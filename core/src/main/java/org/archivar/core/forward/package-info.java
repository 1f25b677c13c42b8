/**
 * Sends what an archive stores to a receiver, such as the partner of a pair or a Kafka topic. It
 * reads from the store and remembers only times, so an outage of any length needs no memory.
 */
@NullMarked
package org.archivar.core.forward;

import org.jspecify.annotations.NullMarked;
