package org.archivar.connector.opcua;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyStore;
import java.security.KeyStoreException;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Date;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateBuilder;
import org.eclipse.milo.opcua.stack.core.util.SelfSignedCertificateGenerator;

/** Archivar's application certificate and its key, in a PKCS #12 file without a password. */
record OwnCertificate(KeyPair keys, X509Certificate[] chain) {
  private static final char[] NO_PASSWORD = {};

  static OwnCertificate in(Path file) throws IOException {
    try {
      if (!Files.exists(file)) {
        create(file);
      }
      KeyStore store = KeyStore.getInstance(file.toFile(), NO_PASSWORD);
      for (String alias : Collections.list(store.aliases())) {
        if (store.getKey(alias, NO_PASSWORD) instanceof PrivateKey key) {
          X509Certificate[] chain =
              Stream.of(store.getCertificateChain(alias))
                  .map(X509Certificate.class::cast)
                  .toArray(X509Certificate[]::new);
          return new OwnCertificate(new KeyPair(chain[0].getPublicKey(), key), chain);
        }
      }
      throw new KeyStoreException("it holds no private key");
    } catch (GeneralSecurityException | IOException e) {
      throw new IOException(
          file
              + " cannot be used ("
              + e.getMessage()
              + "); delete it to have a new certificate made",
          e);
    }
  }

  private static void create(Path file) throws GeneralSecurityException, IOException {
    // Small PLCs do not accept keys longer than this.
    KeyPair keys = SelfSignedCertificateGenerator.generateRsaKeyPair(2048);
    String host =
        Stream.of("COMPUTERNAME", "HOSTNAME")
            .map(System::getenv)
            .filter(name -> name != null && name.matches("[A-Za-z0-9.-]{1,50}"))
            .findFirst()
            .orElse("localhost");
    X509Certificate certificate;
    try {
      // The certificate is valid from 1970, since a PLC whose clock was never set would otherwise
      // refuse it.
      certificate =
          new SelfSignedCertificateGenerator()
              .generateSelfSigned(
                  keys,
                  Date.from(Instant.EPOCH),
                  Date.from(Instant.now().plus(Duration.ofDays(20 * 365))),
                  "Archivar@" + host,
                  "Archivar",
                  null,
                  null,
                  null,
                  null,
                  "urn:archivar:" + UUID.randomUUID(),
                  List.of(host),
                  List.of(),
                  SelfSignedCertificateBuilder.SA_SHA256_RSA);
    } catch (Exception e) {
      throw new CertificateException(e);
    }
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    store.setKeyEntry(
        "archivar", keys.getPrivate(), NO_PASSWORD, new X509Certificate[] {certificate});
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    store.store(bytes, NO_PASSWORD);
    TrustFolder.write(file, bytes.toByteArray());
  }

  X509Certificate certificate() {
    return chain[0];
  }

  /** The URI in the certificate. A server checks that the session names the same URI. */
  String applicationUri() {
    return CertificateUtil.getSanUri(certificate()).orElse("urn:archivar:historian");
  }
}
