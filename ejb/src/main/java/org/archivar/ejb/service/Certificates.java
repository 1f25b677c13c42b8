package org.archivar.ejb.service;

import com.fasterxml.jackson.databind.node.TextNode;
import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.archivar.connector.api.TrustList;
import org.archivar.core.base.Refusal;
import org.archivar.ejb.access.Needs;
import org.archivar.ejb.access.Service;
import org.archivar.ejb.catalogue.AuditEntry;
import org.archivar.ejb.catalogue.Catalogue;
import org.archivar.ejb.catalogue.Role;
import org.archivar.ejb.plant.Plcs;

/** Which OPC UA servers are trusted. */
@Stateless
@TransactionManagement(TransactionManagementType.BEAN)
public class Certificates extends Service {
  @Inject private Plcs plcs;
  @Inject private Catalogue catalogue;

  @Needs(Role.ENGINEER)
  public List<TrustList.Entry> list() throws IOException {
    return plcs.trustList().entries();
  }

  @Needs(Role.ENGINEER)
  public TrustList.Entry get(String fingerprint) throws IOException {
    String plain = fingerprint.replace(":", "").toLowerCase(Locale.ROOT);
    return list().stream()
        .filter(
            entry ->
                entry.fingerprint().equals(plain)
                    || (plain.equals("own") && entry.standing() == TrustList.Standing.OWN))
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.unknown(
                    "no server has shown a certificate with the SHA-256 "
                        + Refusal.quote(fingerprint)));
  }

  @Needs(Role.ADMIN)
  public TrustList.Entry trust(String fingerprint) throws IOException {
    plcs.trustList().trust(audited("certificate-trusted", fingerprint));
    return get(fingerprint);
  }

  @Needs(Role.ADMIN)
  public void remove(String fingerprint) throws IOException {
    plcs.trustList().remove(audited("certificate-removed", fingerprint));
  }

  private String audited(String action, String fingerprint) throws IOException {
    TrustList.Entry entry = get(fingerprint);
    if (entry.standing() == TrustList.Standing.OWN) {
      throw Refusal.conflict(
          "this is Archivar's own certificate; it is the PLC that must trust it");
    }
    catalogue.write(
        new AuditEntry(
                caller(),
                action,
                entry.fingerprint(),
                null,
                TextNode.valueOf(entry.certificate().getSubjectX500Principal().getName()))
            ::append);
    return entry.fingerprint();
  }
}
