package org.archivar.web.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;

/** Answers with a file that a browser saves under its name. */
final class Attachment {
  private Attachment() {}

  /**
   * The header of RFC 6266: an ASCII name for old clients, and the exact name where that differs.
   */
  static Response of(Object file, String mediaType, String name) {
    String plain = name.replaceAll("[^\\w .()+-]", "_");
    String exact = URLEncoder.encode(name, UTF_8).replace("+", "%20").replace("*", "%2A");
    return Response.ok(file, mediaType)
        .header(
            "Content-Disposition",
            "attachment; filename=\""
                + plain
                + "\""
                + (plain.equals(name) ? "" : "; filename*=UTF-8''" + exact))
        .build();
  }
}
