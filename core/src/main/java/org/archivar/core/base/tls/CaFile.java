package org.archivar.core.base.tls;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Collection;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.text.TextFiles;

/** Makes a TLS context that trusts only the given certificates, or those of a PEM file. */
public final class CaFile {
  private CaFile() {}

  public static SSLContext trust(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);

    String text = TextFiles.decodeLoosely(bytes);
    try (InputStream in =
        new ByteArrayInputStream(text.contains("-----BEGIN") ? text.getBytes(UTF_8) : bytes)) {
      Collection<? extends Certificate> certificates =
          CertificateFactory.getInstance("X.509").generateCertificates(in);
      if (certificates.isEmpty()) {
        throw new CertificateException("it is empty");
      }
      return trust(certificates);
    } catch (CertificateException e) {
      throw Refusal.invalid(file + " is not a file of PEM certificates (" + e.getMessage() + ")");
    }
  }

  public static SSLContext trust(Collection<? extends Certificate> certificates) {
    try {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(null, null);
      for (Certificate certificate : certificates) {
        store.setCertificateEntry("ca" + store.size(), certificate);
      }
      TrustManagerFactory managers = TrustManagerFactory.getInstance("PKIX");
      managers.init(store);
      SSLContext context = SSLContext.getInstance("TLS");
      // No key managers, or the server's own certificate would be offered.
      context.init(new KeyManager[0], managers.getTrustManagers(), null);
      return context;
    } catch (GeneralSecurityException | IOException e) {
      throw new IllegalStateException(e);
    }
  }
}
