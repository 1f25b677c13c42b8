package org.archivar.launcher.client;

import java.io.IOException;
import java.security.cert.CertPathBuilderException;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;

/** Explains why a TLS connection to a server failed. */
final class TlsFailures {
  private TlsFailures() {}

  /** Returns nothing if TLS is not the cause. */
  static Optional<String> explain(IOException failure, String url) {
    List<Throwable> causes =
        Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause).toList();
    Predicate<Class<?>> has = kind -> causes.stream().anyMatch(kind::isInstance);
    String detail = " (" + causes.get(causes.size() - 1).getMessage() + ")";
    String certificate = "the certificate of " + url;
    if (has.test(CertificateExpiredException.class)
        || has.test(CertificateNotYetValidException.class)) {
      return Optional.of(
          certificate + " is not valid at this time" + detail + "; renew it, or check the clock");
    }
    if (has.test(CertPathBuilderException.class) || has.test(CertPathValidatorException.class)) {
      return Optional.of(certificate + " is not trusted; give it, or its issuer's, as --ca-file");
    }
    if (has.test(CertificateException.class)) {
      return Optional.of(
          certificate + " does not fit" + detail + "; use a host name that it was made for");
    }
    return has.test(SSLException.class)
        ? Optional.of("no TLS connection to " + url + detail + "; does it serve http?")
        : Optional.empty();
  }
}
