package org.archivar.web.soap;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.archivar.ejb.service.Archives;
import org.archivar.ejb.service.CurrentValues;
import org.archivar.ejb.service.Jobs;
import org.archivar.ejb.service.Maintenance;
import org.archivar.ejb.service.RemoteArchives;

/** The services that {@link SoapFace} calls. */
@ApplicationScoped
public class Beans {
  @Inject private Archives archives;
  @Inject private Jobs jobs;
  @Inject private CurrentValues values;
  @Inject private Maintenance maintenance;
  @Inject private RemoteArchives remotes;

  Archives archives() {
    return archives;
  }

  Jobs jobs() {
    return jobs;
  }

  CurrentValues values() {
    return values;
  }

  Maintenance maintenance() {
    return maintenance;
  }

  RemoteArchives remotes() {
    return remotes;
  }
}
