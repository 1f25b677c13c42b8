package org.archivar.connector.opcua;

import static java.util.Objects.requireNonNull;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.cert.CertificateEncodingException;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.TrustList;
import org.eclipse.milo.opcua.stack.core.UaException;
import org.eclipse.milo.opcua.stack.core.util.CertificateUtil;
import org.jspecify.annotations.Nullable;

/**
 * The trust list, as a folder. A server is trusted by exactly its certificate, whatever its dates,
 * names or issuer: PLCs sign their own, often by a wrong clock.
 */
public final class TrustFolder implements TrustList {
  private static final int MOST_REJECTED = 200;

  @GuardedBy("this")
  private @Nullable Path folder;

  @GuardedBy("this")
  private @Nullable OwnCertificate own;

  public synchronized void open(Path at) throws IOException {
    Files.createDirectories(at.resolve("trusted"));
    Files.createDirectories(at.resolve("rejected"));
    own = OwnCertificate.in(at.resolve("own.p12"));
    folder = at;
  }

  synchronized OwnCertificate own() {
    return requireNonNull(own, "no folder for certificates has been named");
  }

  /** Returns the fingerprint. An unknown certificate is kept for an administrator to accept. */
  synchronized String requireTrusted(X509Certificate certificate) throws PlcException {
    String fingerprint = fingerprint(certificate);
    if (isTrusted(fingerprint)) {
      return fingerprint;
    }
    try {
      if (!Files.exists(file(Standing.REJECTED, fingerprint))) {
        List<Path> rejected = files(Standing.REJECTED);
        if (rejected.size() >= MOST_REJECTED) {
          Files.delete(
              Collections.min(
                  rejected, Comparator.comparingLong(file -> file.toFile().lastModified())));
        }
        write(file(Standing.REJECTED, fingerprint), certificate.getEncoded());
      }
    } catch (IOException | CertificateEncodingException e) {
      throw new PlcException(
          PlcException.Reason.REJECTED,
          "the server's certificate is not trusted, and cannot be kept for accepting: " + e);
    }
    throw new PlcException(
        PlcException.Reason.REJECTED,
        "the server's certificate is not trusted; compare its SHA-256 with the PLC's, then accept"
            + " it as an administrator: POST /certificates/"
            + fingerprint
            + "/trust");
  }

  synchronized boolean isTrusted(String fingerprint) {
    return Files.exists(file(Standing.TRUSTED, fingerprint));
  }

  @Override
  public synchronized List<Entry> entries() throws IOException {
    List<Entry> entries = new ArrayList<>();
    entries.add(new Entry(fingerprint(own().certificate()), Standing.OWN, own().certificate()));
    for (Standing standing : List.of(Standing.TRUSTED, Standing.REJECTED)) {
      for (Path file : files(standing)) {
        try {
          X509Certificate certificate = CertificateUtil.decodeCertificate(Files.readAllBytes(file));
          entries.add(new Entry(fingerprint(certificate), standing, certificate));
        } catch (UaException e) {
          throw new IOException(file + " is not a certificate; delete it", e);
        }
      }
    }
    return entries;
  }

  @Override
  public synchronized boolean trust(String fingerprint) throws IOException {
    if (isFingerprint(fingerprint) && Files.exists(file(Standing.REJECTED, fingerprint))) {
      write(
          file(Standing.TRUSTED, fingerprint),
          Files.readAllBytes(file(Standing.REJECTED, fingerprint)));
      Files.delete(file(Standing.REJECTED, fingerprint));
    }
    return isFingerprint(fingerprint) && isTrusted(fingerprint);
  }

  @Override
  public synchronized boolean remove(String fingerprint) throws IOException {
    if (!isFingerprint(fingerprint)) {
      return false;
    }
    boolean rejected = Files.deleteIfExists(file(Standing.REJECTED, fingerprint));
    return Files.deleteIfExists(file(Standing.TRUSTED, fingerprint)) || rejected;
  }

  private static boolean isFingerprint(String text) {
    return text.matches("[0-9a-f]{64}");
  }

  private Path file(Standing standing, String fingerprint) {
    return folderOf(standing).resolve(fingerprint + ".der");
  }

  private synchronized Path folderOf(Standing standing) {
    return requireNonNull(folder, "no folder for certificates has been named")
        .resolve(standing.name().toLowerCase(Locale.ROOT));
  }

  private List<Path> files(Standing standing) throws IOException {
    try (Stream<Path> files = Files.list(folderOf(standing))) {
      return files
          .filter(file -> String.valueOf(file.getFileName()).matches("[0-9a-f]{64}\\.der"))
          .sorted()
          .toList();
    }
  }

  static String fingerprint(X509Certificate certificate) {
    try {
      return HexFormat.of()
          .formatHex(MessageDigest.getInstance("SHA-256").digest(certificate.getEncoded()));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  /**
   * Writes through a temporary file, so that the file is complete and only its owner can read it.
   */
  static void write(Path file, byte[] bytes) throws IOException {
    Path draft = Files.createTempFile(file.getParent(), "draft", ".tmp");
    Files.write(draft, bytes, StandardOpenOption.WRITE, StandardOpenOption.SYNC);
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }
}
