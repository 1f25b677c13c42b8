package org.archivar.core.standby;

import java.io.IOException;
import javax.net.ssl.SSLSocketFactory;
import org.jspecify.annotations.Nullable;

/** The way to the other node of a pair. */
@FunctionalInterface
public interface PartnerClient {
  /** The HTTP header that carries the pair's secret. */
  String SECRET_HEADER = "Archivar-Pair";

  /** Makes clients. Without a socket factory, Java's own certificates are trusted. */
  @FunctionalInterface
  interface Factory {
    PartnerClient connect(String url, String secret, @Nullable SSLSocketFactory trust);
  }

  /**
   * Makes the call. A refusal by the other node is thrown as a refusal here.
   *
   * @throws java.net.ConnectException if the call has certainly not arrived
   */
  byte[] call(PartnerCall call, byte[] body) throws IOException;
}
