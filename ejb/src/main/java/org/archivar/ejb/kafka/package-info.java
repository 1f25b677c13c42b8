/** The Kafka clients: a relay on a managed thread for each archive that publishes or consumes. */
@NullMarked
package org.archivar.ejb.kafka;

import org.jspecify.annotations.NullMarked;
