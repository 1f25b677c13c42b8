package org.archivar.launcher;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.net.SocketFactory;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.tls.CaFile;

/** The server's private key and its chain of certificates, its own first. */
record ServerIdentity(PrivateKey key, List<X509Certificate> chain) {
  /** The name under which Payara's listener looks for its key. */
  private static final String ALIAS = "s1as";

  /** The certificates may come in any order. */
  static ServerIdentity of(PrivateKey key, List<X509Certificate> certificates) {
    List<X509Certificate> chain = new ArrayList<>();
    Optional<X509Certificate> next =
        certificates.stream().filter(certificate -> belongTogether(key, certificate)).findFirst();
    while (next.isPresent()) {
      X509Certificate last = next.get();
      chain.add(last);
      next =
          certificates.stream()
              .filter(
                  issuer ->
                      !chain.contains(issuer)
                          && !last.getIssuerX500Principal().equals(last.getSubjectX500Principal())
                          && issuer.getSubjectX500Principal().equals(last.getIssuerX500Principal()))
              .findFirst();
    }
    if (chain.isEmpty()) {
      throw Refusal.invalid(
          "the TLS key does not belong to the certificate; give the key that the certificate was"
              + " issued for");
    }
    return new ServerIdentity(key, chain);
  }

  private static boolean belongTogether(PrivateKey key, X509Certificate certificate) {
    try {
      Signature signature =
          Signature.getInstance(
              switch (key.getAlgorithm()) {
                case "RSA" -> "SHA256withRSA";
                case "EC", "ECDSA" -> "SHA256withECDSA";
                default ->
                    throw Refusal.invalid(
                        "the TLS key is of the kind "
                            + key.getAlgorithm()
                            + "; use an RSA or EC key");
              });
      signature.initSign(key);
      byte[] signed = signature.sign();
      signature.initVerify(certificate.getPublicKey());
      return signature.verify(signed);
    } catch (GeneralSecurityException ofAnotherKind) {
      return false;
    }
  }

  /**
   * An expired certificate only gives a warning, since a server that refuses to start would record
   * nothing.
   */
  Optional<String> warning() {
    Instant from = chain.get(0).getNotBefore().toInstant();
    Instant until = chain.get(0).getNotAfter().toInstant();
    return Instant.now().isBefore(from) || Instant.now().isAfter(until)
        ? Optional.of(
            "the TLS certificate is valid from "
                + from
                + " to "
                + until
                + " only, so clients will refuse it")
        : Optional.empty();
  }

  void store(Path file, String password) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      store.setKeyEntry(ALIAS, key, password.toCharArray(), chain.toArray(X509Certificate[]::new));
      store.store(out, password.toCharArray());
    } catch (GeneralSecurityException e) {
      throw new IOException("the TLS key cannot be used: " + e.getMessage(), e);
    }
  }

  /** Sockets that trust this server and no other. */
  SocketFactory clientSockets() {
    return CaFile.trust(List.of(chain.get(0))).getSocketFactory();
  }

  @Override
  public String toString() {
    return chain.get(0).getSubjectX500Principal().getName();
  }
}
