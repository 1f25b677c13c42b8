package org.archivar.core.app;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.archivar.core.access.Caller;
import org.archivar.core.base.Refusal;
import org.archivar.core.catalogue.AuditTrail;
import org.archivar.core.catalogue.Role;
import org.archivar.core.plc.PlcCertificate;
import org.archivar.core.plc.Plcs;

/** Which OPC UA servers are trusted. */
public final class CertificateService {
  private final Plcs plcs;
  private final AuditTrail audit;

  public CertificateService(Plcs plcs, AuditTrail audit) {
    this.plcs = plcs;
    this.audit = audit;
  }

  public List<PlcCertificate> list(Caller caller) throws IOException {
    caller.require(Role.ENGINEER);
    return plcs.certificates();
  }

  /** The fingerprint may have colons and capitals, or be {@code own}. */
  public PlcCertificate get(Caller caller, String fingerprint) throws IOException {
    List<PlcCertificate> all = list(caller);
    String plain = fingerprint.replace(":", "").toLowerCase(Locale.ROOT);
    return all.stream()
        .filter(
            each ->
                each.fingerprint().equals(plain)
                    || (plain.equals("own") && each.trust() == PlcCertificate.Trust.OWN))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.unknown(
                    "no server has shown a certificate with the SHA-256 "
                        + Refusal.quote(fingerprint)));
  }

  public PlcCertificate trust(Caller caller, String fingerprint) throws IOException {
    caller.require(Role.ADMIN);
    plcs.trustCertificate(auditChange(caller, "certificate-trusted", fingerprint));
    return get(caller, fingerprint);
  }

  public void remove(Caller caller, String fingerprint) throws IOException {
    caller.require(Role.ADMIN);
    plcs.removeCertificate(auditChange(caller, "certificate-removed", fingerprint));
  }

  /** Returns the fingerprint as the trust list has it. */
  private String auditChange(Caller caller, String action, String fingerprint) throws IOException {
    PlcCertificate entry = get(caller, fingerprint);
    if (entry.trust() == PlcCertificate.Trust.OWN) {
      throw Refusal.conflict(
          "this is Archivar's own certificate; it is the PLC that must trust it");
    }
    audit.record(
        caller.name(),
        action,
        entry.fingerprint(),
        entry.certificate().getSubjectX500Principal().getName());
    return entry.fingerprint();
  }
}
