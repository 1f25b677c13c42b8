package org.archivar.launcher;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Path;
import org.archivar.core.base.Refusal;
import org.archivar.launcher.terminal.ProcessContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that make the server speak HTTPS. */
final class TlsOptions {
  @Option(
      names = "--tls-cert",
      paramLabel = "FILE",
      description = "Speak HTTPS only, with this PEM certificate chain or PKCS#12 file.")
  private @Nullable Path certificate;

  @Option(
      names = "--tls-key",
      paramLabel = "FILE",
      description = "The PEM private key, unless it is in the certificate's file.")
  private @Nullable Path key;

  @Option(
      names = "--tls-password-file",
      paramLabel = "FILE",
      description =
          "Holds the password of the key or the PKCS#12 file. Default: ARCHIVAR_TLS_PASSWORD.")
  private @Nullable Path passwordFile;

  private final ProcessContext context;

  TlsOptions(ProcessContext context) {
    this.context = context;
  }

  boolean isOn() {
    return certificate != null;
  }

  /** Reads and checks the key and its certificates. Returns null for plain HTTP. */
  @Nullable ServerIdentity identity() throws IOException {
    if (certificate == null) {
      if (key != null || passwordFile != null) {
        throw Refusal.invalid("--tls-key and --tls-password-file need --tls-cert");
      }
      return null;
    }
    KeyFiles files =
        new KeyFiles(SecretFiles.password(passwordFile, context.variable("ARCHIVAR_TLS_PASSWORD")));
    files.read(certificate);
    if (key != null) {
      files.read(key);
    }
    if (files.certificates().isEmpty()) {
      throw Refusal.invalid(certificate + " holds no certificate; --tls-cert takes PEM or PKCS#12");
    }
    if (files.keys().size() != 1) {
      throw Refusal.invalid(
          files.keys().isEmpty()
              ? requireNonNullElse(key, certificate)
                  + " holds no private key; name a PEM file that does with --tls-key"
              : "there are "
                  + files.keys().size()
                  + " private keys in the TLS files; give only the server's");
    }
    return ServerIdentity.of(files.keys().iterator().next(), files.certificates());
  }
}
