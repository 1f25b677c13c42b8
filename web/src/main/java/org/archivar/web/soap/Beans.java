package org.archivar.web.soap;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.archivar.ejb.service.Archives;
import org.archivar.ejb.service.Jobs;

/** The services that {@link SoapFace} calls. */
@ApplicationScoped
public class Beans {
  @Inject private Archives archives;
  @Inject private Jobs jobs;

  Archives archives() {
    return archives;
  }

  Jobs jobs() {
    return jobs;
  }
}
