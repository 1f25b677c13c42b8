package org.archivar.web.rest;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.security.cert.CertificateEncodingException;
import java.security.cert.X509Certificate;
import org.archivar.core.access.Caller;
import org.archivar.core.app.Services;
import org.archivar.core.plc.PlcCertificate;
import org.archivar.web.Labels;

/** The OPC UA trust list. */
@Path("certificates")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class CertificatesResource {
  @Inject private Services services;
  @Inject private Caller caller;

  @GET
  public JsonNode list() throws IOException {
    return Json.array(services.certificates().list(caller), CertificatesResource::view);
  }

  /** The certificate in DER, the form that PLCs import. */
  @GET
  @Path("{fingerprint}")
  @Produces(MediaType.WILDCARD)
  public Response download(@PathParam("fingerprint") String fingerprint)
      throws IOException, CertificateEncodingException {
    PlcCertificate entry = services.certificates().get(caller, fingerprint);
    return Attachment.of(
        entry.certificate().getEncoded(), "application/pkix-cert", entry.fingerprint() + ".der");
  }

  @POST
  @Path("{fingerprint}/trust")
  public JsonNode trust(@PathParam("fingerprint") String fingerprint) throws IOException {
    return view(services.certificates().trust(caller, fingerprint));
  }

  @DELETE
  @Path("{fingerprint}")
  public void remove(@PathParam("fingerprint") String fingerprint) throws IOException {
    services.certificates().remove(caller, fingerprint);
  }

  private static JsonNode view(PlcCertificate entry) {
    X509Certificate certificate = entry.certificate();
    return Json.object()
        .put("fingerprint", entry.fingerprint())
        .put("state", Labels.of(entry.trust()))
        .put("subject", certificate.getSubjectX500Principal().getName())
        .put("issuer", certificate.getIssuerX500Principal().getName())
        .put("validFrom", certificate.getNotBefore().toInstant().toString())
        .put("validUntil", certificate.getNotAfter().toInstant().toString());
  }
}
