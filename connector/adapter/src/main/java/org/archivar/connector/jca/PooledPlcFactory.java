package org.archivar.connector.jca;

import jakarta.resource.Referenceable;
import jakarta.resource.ResourceException;
import jakarta.resource.spi.ConnectionManager;
import java.io.Serializable;
import javax.naming.Reference;
import org.archivar.connector.api.PlcConnection;
import org.archivar.connector.api.PlcConnectionFactory;
import org.jspecify.annotations.Nullable;

/** The connection factory that an application looks up. */
public final class PooledPlcFactory implements PlcConnectionFactory, Referenceable, Serializable {
  private static final long serialVersionUID = 1L;

  private final ManagedPlcFactory factory;
  private final ConnectionManager manager;
  private @Nullable Reference reference;

  PooledPlcFactory(ManagedPlcFactory factory, ConnectionManager manager) {
    this.factory = factory;
    this.manager = manager;
  }

  @Override
  public PlcConnection getConnection() throws ResourceException {
    return (PlcConnection) manager.allocateConnection(factory, null);
  }

  @Override
  public void setReference(Reference reference) {
    this.reference = reference;
  }

  @Override
  public @Nullable Reference getReference() {
    return reference;
  }
}
