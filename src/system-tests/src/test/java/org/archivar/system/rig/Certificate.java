package org.archivar.system.rig;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A self-signed certificate for 127.0.0.1, made by keytool, as PKCS#12 and as PEM files. */
public record Certificate(Path pkcs12, Path pem, Path key) {
  public static final String PASSWORD = "key secret";

  public static Certificate make(String algorithm) throws IOException, GeneralSecurityException {
    Path folder = TestEnvironment.scratch("tls");
    Path pkcs12 = folder.resolve("server.p12");
    try (ChildProcess keytool =
        new ChildProcess(
            Map.of(),
            Path.of(System.getProperty("java.home"), "bin", "keytool"),
            "-genkeypair",
            "-alias",
            "own",
            "-keyalg",
            algorithm,
            "-dname",
            "CN=historian",
            "-ext",
            "san=ip:127.0.0.1",
            "-keystore",
            pkcs12,
            "-storepass",
            PASSWORD)) {
      assertThat(keytool.exitCode()).withFailMessage(keytool::output).isZero();
    }
    KeyStore store = KeyStore.getInstance(pkcs12.toFile(), PASSWORD.toCharArray());
    return new Certificate(
        pkcs12,
        pem(folder.resolve("cert.pem"), "CERTIFICATE", store.getCertificate("own").getEncoded()),
        pem(
            folder.resolve("key.pem"),
            "PRIVATE KEY",
            store.getKey("own", PASSWORD.toCharArray()).getEncoded()));
  }

  private static Path pem(Path file, String kind, byte[] content) throws IOException {
    return Files.writeString(
        file,
        "-----BEGIN %1$s-----\r\n%2$s\r\n-----END %1$s-----\r\n"
            .formatted(kind, Base64.getMimeEncoder().encodeToString(content)));
  }

  public SSLContext trust() throws IOException, GeneralSecurityException {
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(KeyStore.getInstance(pkcs12.toFile(), PASSWORD.toCharArray()));
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(null, trust.getTrustManagers(), null);
    return context;
  }

  public SSLContext identity() throws IOException, GeneralSecurityException {
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(
        KeyStore.getInstance(pkcs12.toFile(), PASSWORD.toCharArray()), PASSWORD.toCharArray());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), null, null);
    return context;
  }
}
