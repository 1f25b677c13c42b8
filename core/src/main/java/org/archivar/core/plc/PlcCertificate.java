package org.archivar.core.plc;

import java.security.cert.X509Certificate;

/** A certificate in the trust list, known by its SHA-256. */
public record PlcCertificate(String fingerprint, Trust trust, X509Certificate certificate) {
  /** Whether it is Archivar's own certificate, or what has been decided about a server's. */
  public enum Trust {
    OWN,
    TRUSTED,
    REJECTED
  }
}
