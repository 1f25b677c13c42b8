/**
 * Kafka's clients, and a thread for each archive that publishes or consumes. The rules are in
 * {@code org.archivar.core.kafka}.
 */
@NullMarked
package org.archivar.ejb.kafka;

import org.jspecify.annotations.NullMarked;
