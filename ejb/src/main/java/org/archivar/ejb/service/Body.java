package org.archivar.ejb.service;

import java.io.IOException;

/** A request's body, read only once the caller is known to be allowed. */
@FunctionalInterface
public interface Body {
  byte[] read() throws IOException;
}
