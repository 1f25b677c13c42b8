package org.archivar.core.config;

import java.io.ByteArrayInputStream;
import java.net.URI;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Remote;

/** Reads the nodes that this one reads from. */
final class RemoteReader {
  private static final int MAX_PEM = 65_536;
  private static final Pattern PEM =
      Pattern.compile("-----BEGIN CERTIFICATE-----([^-]+)-----END CERTIFICATE-----");

  private RemoteReader() {}

  static Map<String, Remote> read(List<Fields> declared) {
    Map<String, Remote> remotes = new LinkedHashMap<>();
    declared.stream()
        .map(RemoteReader::read)
        .forEachOrdered(remote -> remotes.put(remote.alias(), remote));
    return Collections.unmodifiableMap(remotes);
  }

  private static Remote read(Fields fields) {
    fields.require("alias", "url");
    Optional<URI> url = fields.parsed("url", RemoteReader::url);
    if (!fields.has(Secrets.TOKEN)) {
      fields.fault(Secrets.TOKEN, "is missing; a stored one is kept only for the same url and ca");
    }
    Secrets.refuseReference(fields, Secrets.TOKEN);
    Remote remote =
        new Remote(
            fields.parsed("alias", RemoteReader::alias).orElse(""),
            url.orElse(URI.create("")),
            fields.parsed(Secrets.TOKEN, RemoteReader::token).orElse(""),
            certificates(fields),
            fields
                .duration("timeout", Duration.ofSeconds(1), Duration.ofMinutes(5))
                .orElse(Duration.ofSeconds(5)));
    if (fields.has("ca") && url.isPresent() && url.get().getScheme().equals("http")) {
      fields.fault("ca", "has no effect without https");
    }
    fields.refuseRest();
    return remote;
  }

  /** One that looks like an id would make {@code A1:B2:Temp} mean two things. */
  private static String alias(String text) {
    if (!text.matches("[A-Za-z][A-Za-z0-9_]{0,31}") || Archive.isId(text)) {
      throw Refusal.invalid(
          "an alias is a letter and up to 31 more of A-Z, a-z, 0-9 and _, and does not look like an"
              + " archive's id");
    }
    return text;
  }

  private static URI url(String text) {
    URI url = ActionReader.url(text.replaceFirst("/$", ""));
    if (!url.getRawPath().endsWith("/archivar")
        || url.getRawQuery() != null
        || url.getRawFragment() != null
        || url.getPort() > 65_535) {
      throw Refusal.invalid("must end in /archivar, as https://historian:8443/archivar does");
    }
    return url;
  }

  private static String token(String text) {
    if (!text.matches("[!-~]+")) {
      throw Refusal.invalid("is not a token; paste it as the remote has shown it, without spaces");
    }
    return text;
  }

  /** Line breaks do not matter, since an XML attribute loses them. */
  private static List<Certificate> certificates(Fields fields) {
    List<Certificate> found = new ArrayList<>();
    String text = fields.text("ca", MAX_PEM, "");
    try {
      for (Matcher pem = PEM.matcher(text); pem.find(); ) {
        found.add(
            CertificateFactory.getInstance("X.509")
                .generateCertificate(
                    new ByteArrayInputStream(Base64.getMimeDecoder().decode(pem.group(1)))));
      }
    } catch (CertificateException | IllegalArgumentException e) {
      fields.fault("ca", "has a certificate that cannot be read");
    }
    if (text.contains("PRIVATE KEY")) {
      fields.fault(
          "ca", "has a private key, which every viewer could read; give only the certificate");
    }
    if (fields.has("ca") && found.isEmpty()) {
      fields.fault("ca", "expected the text of a PEM file, from -----BEGIN CERTIFICATE----- on");
    }
    return List.copyOf(found);
  }
}
