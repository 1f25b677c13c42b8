package org.archivar.core.model;

import java.net.URI;
import org.archivar.core.sample.Value;

/** Something that happens when an archive starts or ends. */
public sealed interface Action {
  /** Writes a variable. */
  record Write(Variable variable, Value value) implements Action {}

  /** Starts or stops another archive. */
  record Switch(String archive, boolean start) implements Action {}

  /** Runs a saved export. */
  record RunExport(String name) implements Action {}

  /** Posts a signed message. */
  record Webhook(URI url, String secret) implements Action {
    /** Names only the host, since the rest of a URL may be secret. */
    @Override
    public String toString() {
      return "the webhook at " + url.getHost();
    }
  }
}
