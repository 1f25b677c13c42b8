package org.archivar.ejb.http;

import java.io.IOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import org.archivar.core.plant.Webhooks;

/** Posts one message to a webhook. */
public final class HttpWebhookSender implements Webhooks.Sender {
  private static final int TIMEOUT_MILLIS = 10_000;

  @Override
  public void post(URI url, String signature, byte[] json) throws IOException {
    HttpURLConnection connection = (HttpURLConnection) url.toURL().openConnection();
    try {
      connection.setConnectTimeout(TIMEOUT_MILLIS);
      connection.setReadTimeout(TIMEOUT_MILLIS);
      connection.setInstanceFollowRedirects(false);
      connection.setDoOutput(true);
      connection.setRequestProperty("Content-Type", "application/json");
      connection.setRequestProperty("Archivar-Signature", signature);
      try (OutputStream out = connection.getOutputStream()) {
        out.write(json);
      }
      if (connection.getResponseCode() / 100 != 2) {
        throw new IOException("status " + connection.getResponseCode());
      }
    } finally {
      connection.disconnect();
    }
  }
}
