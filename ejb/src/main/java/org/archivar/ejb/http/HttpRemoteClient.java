package org.archivar.ejb.http;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocketFactory;
import org.archivar.core.base.tls.CaFile;
import org.archivar.core.model.Remote;
import org.archivar.core.remote.Transport;
import org.jspecify.annotations.Nullable;

/** HTTP to one remote. */
final class HttpRemoteClient {
  /** The longest that an answer may take, even if the remote keeps saying that it is at work. */
  private static final Duration LONGEST = Duration.ofMinutes(10);

  private final Remote remote;
  private final @Nullable SSLSocketFactory trust;

  HttpRemoteClient(Remote remote) {
    this.remote = remote;
    trust = remote.ca().isEmpty() ? null : CaFile.trust(remote.ca()).getSocketFactory();
  }

  Remote remote() {
    return remote;
  }

  Transport.Response send(String route, byte @Nullable [] body) throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection) URI.create(remote.url() + "/api/v1/" + route).toURL().openConnection();
    try {
      if (trust != null && connection instanceof HttpsURLConnection secure) {
        secure.setSSLSocketFactory(trust);
      }
      connection.setConnectTimeout((int) remote.timeout().toMillis());
      connection.setReadTimeout((int) remote.timeout().toMillis());
      // The token is for this URL alone.
      connection.setInstanceFollowRedirects(false);
      connection.setRequestProperty("Authorization", "Bearer " + remote.token());
      connection.setRequestProperty("Accept", "*/*");
      if (body != null) {
        connection.setDoOutput(true);
        connection.setRequestProperty("Content-Type", "application/json");
        try (OutputStream out = connection.getOutputStream()) {
          out.write(body);
        }
      }
      int status = connection.getResponseCode();
      try (InputStream in =
          status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
        return new Transport.Response(status, in == null ? new byte[0] : read(in));
      }
    } catch (IOException e) {
      connection.disconnect();
      throw e;
    }
  }

  private static byte[] read(InputStream in) throws IOException {
    long start = System.nanoTime();
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] buffer = new byte[1 << 16];
    for (int length; (length = in.read(buffer)) >= 0; ) {
      all.write(buffer, 0, length);
      if (all.size() > Transport.MAX_BYTES || System.nanoTime() - start > LONGEST.toNanos()) {
        throw new IOException(
            "its answer has not ended within "
                + LONGEST.toMinutes()
                + " minutes and "
                + (Transport.MAX_BYTES >> 20)
                + " MiB");
      }
    }
    return all.toByteArray();
  }

  /** The cause of a failure for users, with the cure if there is one on this node. */
  String explain(IOException failure) {
    List<Throwable> causes =
        Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause).toList();
    String detail = String.valueOf(causes.get(causes.size() - 1).getMessage());
    if (causes.stream().anyMatch(SocketTimeoutException.class::isInstance)) {
      return "it has been silent for " + remote.timeout();
    }
    if (causes.stream().anyMatch(CertificateException.class::isInstance)) {
      return "its certificate is not trusted ("
          + detail
          + "); give it, or its issuer's, as ca, and use a host name that it was made for";
    }
    if (failure instanceof SSLException) {
      return "no TLS connection (" + detail + ")";
    }
    return failure instanceof UnknownHostException ? "its host name is unknown" : detail;
  }
}
