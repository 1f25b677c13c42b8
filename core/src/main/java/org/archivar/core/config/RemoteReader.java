package org.archivar.core.config;

import static org.archivar.core.keys.Key.Trait.GUARDS_SECRET;
import static org.archivar.core.keys.Key.Trait.MULTILINE;
import static org.archivar.core.keys.Key.Trait.SECRET;

import java.io.ByteArrayInputStream;
import java.net.URI;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.common.PlantTypes;
import org.archivar.core.config.common.SecretReference;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.Types;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Remote;

/** Reads a remote: another node that this one reads from. */
final class RemoteReader {
  private static final String ALIAS_FORM = "^[A-Za-z][A-Za-z0-9_]{0,31}$";
  private static final Pattern PEM =
      Pattern.compile("-----BEGIN CERTIFICATE-----([^-]+)-----END CERTIFICATE-----");

  private static final Key<String> ALIAS =
      Key.of(
              "alias",
              Types.STRING.withPattern(ALIAS_FORM).checked(RemoteReader::alias),
              "Alias (prefix)",
              "Alias (Präfix)",
              "Goes before the ids of its archives, such as north.")
          .required();
  private static final Key<URI> URL =
      Key.of(
              "url",
              Types.STRING.withPattern("^https?://.*/archivar/?$").map(RemoteReader::url),
              "URL",
              "URL",
              "Such as https://north:8443/archivar.")
          .required()
          .with(GUARDS_SECRET);
  private static final Key<String> TOKEN =
      Key.of(
              "token",
              Types.TEXT.checked(RemoteReader::token),
              "Token",
              "Token",
              "A viewer's token, made on that node.")
          .with(SECRET);
  private static final Key<String> CA =
      Key.of(
              "ca",
              Types.STRING.withMaxChars(65_536),
              "Trusted certificates",
              "Vertraute Zertifikate",
              "The only certificates to trust, as PEM text: its own, or its issuer's. Default:"
                  + " those that the server trusts.")
          .with(GUARDS_SECRET, MULTILINE);
  private static final Key<Duration> TIMEOUT =
      Key.of(
              "timeout",
              Types.duration(Duration.ofSeconds(1), Duration.ofMinutes(5)),
              "Timeout",
              "Zeitlimit",
              "How long it may be silent before it counts as away.")
          .orElse("PT5S");

  static final KeyGroup KEYS =
      KeyGroup.of(
          "remote",
          "Another node. Its archive A1 is alias:A1 here.",
          ALIAS,
          URL,
          TOKEN,
          CA,
          TIMEOUT);

  private RemoteReader() {}

  static Remote read(Fields fields) {
    fields.checkRequired();
    Optional<URI> url = fields.find(URL);
    if (!fields.has(TOKEN)) {
      fields.fault(TOKEN, "is missing; a stored one is kept only for the same url and ca");
    }
    SecretReference.refuse(fields, TOKEN);
    Remote remote =
        new Remote(
            fields.get(ALIAS),
            url.orElse(URI.create("")),
            fields.get(TOKEN),
            certificates(fields),
            fields.get(TIMEOUT));
    if (url.isPresent() && url.get().getScheme().equals("http")) {
      fields.refuse("has no effect without https", CA);
    }
    fields.refuseRest();
    return remote;
  }

  /** An alias that looks like an archive's id would make {@code A1:B2:Temp} mean two things. */
  private static String alias(String text) {
    if (!text.matches(ALIAS_FORM) || Archive.isId(text)) {
      throw Refusal.invalid(
          "an alias is a letter and up to 31 more of A-Z, a-z, 0-9 and _, and does not look like an"
              + " archive's id");
    }
    return text;
  }

  private static URI url(String text) {
    URI url = PlantTypes.httpUrl(text.replaceFirst("/$", ""));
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
    String text = fields.get(CA);
    try {
      for (Matcher pem = PEM.matcher(text); pem.find(); ) {
        found.add(
            CertificateFactory.getInstance("X.509")
                .generateCertificate(
                    new ByteArrayInputStream(Base64.getMimeDecoder().decode(pem.group(1)))));
      }
    } catch (CertificateException | IllegalArgumentException e) {
      fields.fault(CA, "has a certificate that cannot be read");
    }
    if (text.contains("PRIVATE KEY")) {
      fields.fault(
          CA, "has a private key, which every viewer could read; give only the certificate");
    }
    if (found.isEmpty()) {
      fields.refuse("expected the text of a PEM file, from -----BEGIN CERTIFICATE----- on", CA);
    }
    return List.copyOf(found);
  }
}
