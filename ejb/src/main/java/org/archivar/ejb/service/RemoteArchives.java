package org.archivar.ejb.service;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.archivar.core.remote.RemoteDirectory;
import org.archivar.core.remote.RemoteResponder;
import org.archivar.ejb.access.Needs;
import org.archivar.ejb.access.Service;
import org.archivar.ejb.catalogue.Role;
import org.archivar.ejb.plant.Plant;
import org.archivar.ejb.remote.Remotes;

/** Tells of the remotes' archives, and answers the nodes that have this one as a remote. */
@Stateless
@TransactionManagement(TransactionManagementType.BEAN)
public class RemoteArchives extends Service {
  @Inject private Plant plant;
  @Inject private Remotes remotes;

  @Needs(Role.VIEWER)
  public RemoteDirectory directory() {
    return remotes.network().directory();
  }

  /** The work of answering. */
  @Needs(Role.VIEWER)
  public Callable<byte[]> accept(Body question) throws IOException {
    return new RemoteResponder(plant.historian(), plant.document()).accept(question.read());
  }
}
