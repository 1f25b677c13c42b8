package org.archivar.ejb.http;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLSocketFactory;
import org.archivar.core.base.Refusal;
import org.archivar.core.standby.PartnerCall;
import org.archivar.core.standby.PartnerClient;
import org.jspecify.annotations.Nullable;

/** HTTP to the other node of a pair. */
public record HttpPartnerClient(String url, String secret, @Nullable SSLSocketFactory trust)
    implements PartnerClient {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int CONNECT_MILLIS = 2_000;

  @Override
  public byte[] call(PartnerCall call, byte[] body) throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection)
            URI.create(url + "/partner?call=" + call).toURL().openConnection(Proxy.NO_PROXY);
    if (trust != null && connection instanceof HttpsURLConnection secure) {
      secure.setSSLSocketFactory(trust);
    }
    connection.setConnectTimeout(CONNECT_MILLIS);
    connection.setReadTimeout(call.timeout(body.length));
    connection.setInstanceFollowRedirects(false);
    connection.setDoOutput(true);
    // A fixed length also keeps the client from repeating a command by itself.
    connection.setFixedLengthStreamingMode(body.length);
    connection.setRequestProperty("Content-Type", "application/octet-stream");
    connection.setRequestProperty(SECRET_HEADER, secret);
    try (OutputStream out = connection.getOutputStream()) {
      out.write(body);
    }
    int status = connection.getResponseCode();
    try (InputStream in =
        status == 200 ? connection.getInputStream() : connection.getErrorStream()) {
      byte[] answer = in == null ? new byte[0] : in.readNBytes(1 << 20);
      if (status == 200) {
        return answer;
      }
      if ("application/problem+json"
          .equals(String.valueOf(connection.getContentType()).replaceFirst(";.*", ""))) {
        JsonNode problem = JSON.readTree(answer);
        for (Refusal.Reason reason : Refusal.Reason.values()) {
          if (reason.name().replace('_', ' ').equalsIgnoreCase(problem.path("title").asText())) {
            throw new Refusal(reason, problem.path("detail").asText());
          }
        }
      }
      // The container answers so by itself while the application starts or stops.
      throw status == 503 || status == 404
          ? new ConnectException("status " + status)
          : new IOException("status " + status);
    }
  }
}
