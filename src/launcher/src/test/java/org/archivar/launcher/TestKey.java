package org.archivar.launcher;

import java.io.IOException;
import java.io.StringWriter;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.sql.Date;
import java.time.LocalDate;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.security.auth.x500.X500Principal;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.jcajce.JcaX509CertificateConverter;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;

/** A fresh key with its certificate for 127.0.0.1. */
record TestKey(KeyPair keys, X509Certificate certificate) {
  static final String PASSWORD = "open sesame";

  static TestKey selfSigned(String name) throws Exception {
    return make(name, null, 2999);
  }

  /** Without an issuer, the certificate signs itself. */
  static TestKey make(String name, TestKey issuer, int validUntilYear) throws Exception {
    KeyPair keys = KeyPairGenerator.getInstance("EC").generateKeyPair();
    X500Principal subject = new X500Principal("CN=" + name);
    return new TestKey(
        keys,
        new JcaX509CertificateConverter()
            .getCertificate(
                new JcaX509v3CertificateBuilder(
                        issuer == null ? subject : issuer.certificate.getSubjectX500Principal(),
                        BigInteger.ONE,
                        Date.valueOf(LocalDate.of(2000, 1, 1)),
                        Date.valueOf(LocalDate.of(validUntilYear, 7, 1)),
                        subject,
                        keys.getPublic())
                    .addExtension(
                        Extension.subjectAlternativeName,
                        false,
                        new GeneralNames(new GeneralName(GeneralName.iPAddress, "127.0.0.1")))
                    .build(
                        new JcaContentSignerBuilder("SHA256withECDSA")
                            .build((issuer == null ? keys : issuer.keys).getPrivate()))));
  }

  JcaPKCS8Generator privateKey() throws IOException {
    return new JcaPKCS8Generator(keys.getPrivate(), null);
  }

  /** Writes certificates and keys into one PEM file. */
  static Path pem(Path file, Object... entries) throws IOException {
    StringWriter text = new StringWriter();
    try (JcaPEMWriter writer = new JcaPEMWriter(text)) {
      for (Object entry : entries) {
        writer.writeObject(entry);
      }
    }
    return Files.writeString(file, text.toString());
  }

  KeyStore keyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    store.setKeyEntry(
        "own", keys.getPrivate(), PASSWORD.toCharArray(), new X509Certificate[] {certificate});
    return store;
  }

  SSLContext identity() throws GeneralSecurityException, IOException {
    KeyManagerFactory managers = KeyManagerFactory.getInstance("PKIX");
    managers.init(keyStore(), PASSWORD.toCharArray());
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(managers.getKeyManagers(), null, null);
    return tls;
  }
}
