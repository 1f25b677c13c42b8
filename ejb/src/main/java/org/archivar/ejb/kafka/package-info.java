/** The Kafka clients: a relay on a managed thread for each archive that publishes or consumes. */
package org.archivar.ejb.kafka;
