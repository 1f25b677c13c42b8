package org.archivar.launcher;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.UnrecoverableKeyException;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.text.TextFiles;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.cert.X509CertificateHolder;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.jce.provider.BouncyCastleProvider;
import org.bouncycastle.openssl.PEMEncryptedKeyPair;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;
import org.bouncycastle.openssl.jcajce.JcePEMDecryptorProviderBuilder;
import org.bouncycastle.pkcs.PKCS8EncryptedPrivateKeyInfo;
import org.bouncycastle.pkcs.PKCSException;
import org.bouncycastle.pkcs.jcajce.JcePKCSPBEInputDecryptorProviderBuilder;

/** Collects the certificates and private keys of PEM and PKCS#12 files. */
final class KeyFiles {
  private final String password;
  private final List<X509Certificate> certificates = new ArrayList<>();
  private final Set<PrivateKey> keys = new HashSet<>();

  KeyFiles(String password) {
    this.password = password;
  }

  List<X509Certificate> certificates() {
    return certificates;
  }

  Set<PrivateKey> keys() {
    return keys;
  }

  void read(Path file) throws IOException {
    byte[] bytes = SecretFiles.bytes(file);
    String text = TextFiles.decodeLoosely(bytes);
    boolean pem = text.contains("-----BEGIN ");
    try {
      if (pem) {
        readPem(text);
      } else {
        readPkcs12(bytes);
      }
    } catch (IOException | GeneralSecurityException | PKCSException | RuntimeException e) {
      boolean locked =
          pem
              ? text.contains("ENCRYPTED")
              : e instanceof UnrecoverableKeyException
                  || e.getCause() instanceof UnrecoverableKeyException;
      throw Refusal.invalid(
          locked
              ? file
                  + (password.isEmpty() ? " needs a password" : " does not open with this password")
                  + "; give it with --tls-password-file or ARCHIVAR_TLS_PASSWORD"
              : file + " is neither valid PEM nor PKCS#12");
    }
  }

  private void readPem(String text) throws IOException, GeneralSecurityException, PKCSException {
    try (PEMParser parser = new PEMParser(new StringReader(text))) {
      for (Object entry = parser.readObject(); entry != null; entry = parser.readObject()) {
        if (entry instanceof X509CertificateHolder certificate) {
          certificates.add(new JcaX509CertificateConverter().getCertificate(certificate));
        } else if (entry instanceof PrivateKeyInfo key) {
          add(key);
        } else if (entry instanceof PEMKeyPair pair) {
          add(pair.getPrivateKeyInfo());
        } else if (entry instanceof PEMEncryptedKeyPair locked) {
          add(
              locked
                  .decryptKeyPair(
                      new JcePEMDecryptorProviderBuilder()
                          .setProvider(new BouncyCastleProvider())
                          .build(password.toCharArray()))
                  .getPrivateKeyInfo());
        } else if (entry instanceof PKCS8EncryptedPrivateKeyInfo locked) {
          add(
              locked.decryptPrivateKeyInfo(
                  new JcePKCSPBEInputDecryptorProviderBuilder()
                      .setProvider(new BouncyCastleProvider())
                      .build(password.toCharArray())));
        }
      }
    }
  }

  private void add(PrivateKeyInfo key) throws IOException {
    keys.add(new JcaPEMKeyConverter().getPrivateKey(key));
  }

  private void readPkcs12(byte[] bytes) throws IOException, GeneralSecurityException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(new ByteArrayInputStream(bytes), password.toCharArray());
    for (String alias : Collections.list(store.aliases())) {
      if (store.getKey(alias, password.toCharArray()) instanceof PrivateKey key) {
        keys.add(key);
        for (Certificate certificate :
            requireNonNullElse(store.getCertificateChain(alias), new Certificate[0])) {
          certificates.add((X509Certificate) certificate);
        }
      }
    }
  }
}
