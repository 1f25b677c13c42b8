package org.archivar.ejb.pair;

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
import org.jspecify.annotations.Nullable;

/** HTTP to the other node, with the plain client, which leaves no thread behind at an undeploy. */
record Line(String url, String secret, @Nullable SSLSocketFactory trust) {
  static final ObjectMapper JSON = new ObjectMapper();
  private static final int CONNECT_MILLIS = 2_000;

  /** A refusal over there is one here too. */
  byte[] call(Call call, byte[] body) throws IOException {
    HttpURLConnection connection =
        (HttpURLConnection)
            URI.create(url + "/partner?call=" + call).toURL().openConnection(Proxy.NO_PROXY);
    if (trust != null && connection instanceof HttpsURLConnection secure) {
      secure.setSSLSocketFactory(trust);
    }
    connection.setConnectTimeout(CONNECT_MILLIS);
    connection.setReadTimeout(call.patience(body.length));
    connection.setInstanceFollowRedirects(false);
    connection.setDoOutput(true);
    // Which also keeps the client from repeating a command by itself.
    connection.setFixedLengthStreamingMode(body.length);
    connection.setRequestProperty("Content-Type", "application/octet-stream");
    connection.setRequestProperty(Orders.SECRET_HEADER, secret);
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

  byte[] letter(byte[] letter) throws IOException {
    try {
      return call(Call.LETTER, letter);
    } catch (Refusal refusal) {
      throw new IOException(refusal.getMessage(), refusal);
    }
  }
}
