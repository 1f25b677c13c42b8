package org.archivar.connector.api;

import jakarta.resource.ResourceException;

/** Hands out pooled connections to the adapter. */
public interface PlcConnectionFactory {
  PlcConnection getConnection() throws ResourceException;
}
