package org.archivar.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.InvalidConfiguration;

/** An error as RFC 9457 has it, or as a SOAP fault shows it. */
public record Problem(
    int status, String reason, String detail, List<InvalidConfiguration.Fault> faults) {
  public static final String MEDIA_TYPE = "application/problem+json";

  private static final Logger LOG = System.getLogger(Problem.class.getName());

  public Problem(int status, String reason, String detail) {
    this(status, reason, detail, List.of());
  }

  /** A refusal keeps its message. Anything else is our fault: it is logged, and not shown. */
  public static Problem of(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof Refusal refusal) {
        return new Problem(
            status(refusal.reason()),
            refusal.reason().name().toLowerCase(Locale.ROOT).replace('_', '-'),
            String.valueOf(refusal.getMessage()),
            refusal instanceof InvalidConfiguration invalid ? invalid.faults() : List.of());
      }
    }
    String incident = UUID.randomUUID().toString().substring(0, 8);
    LOG.log(Level.ERROR, "Incident " + incident, failure);
    return new Problem(
        500, "internal", "the server failed; its log has the details under incident " + incident);
  }

  /** The problem for an error that the container has found before any of our code ran. */
  public static Problem ofStatus(int status, String method, String path) {
    return switch (status) {
      case 404 -> new Problem(status, "unknown", "there is nothing at " + Refusal.quote(path));
      case 405 ->
          new Problem(
              status, "invalid", Refusal.quote(path) + " does not take " + Refusal.quote(method));
      case 406, 415 -> new Problem(status, "invalid", "check the Accept and Content-Type headers");
      default ->
          new Problem(
              status,
              status < 500 ? "malformed" : "internal",
              status < 500 ? "the request is malformed" : "the server failed; see its log");
    };
  }

  private static int status(Refusal.Reason reason) {
    return switch (reason) {
      case MALFORMED -> 400;
      case FORBIDDEN -> 403;
      case UNKNOWN -> 404;
      case CONFLICT -> 409;
      case TOO_LARGE -> 413;
      case INVALID -> 422;
      case REMOTE_AWAY -> 502;
      case UNREACHABLE -> 503;
      case STORAGE -> 507;
    };
  }

  public ObjectNode toJson() {
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("type", "urn:archivar:problem:" + reason)
            .put("title", reason.replace('-', ' '))
            .put("status", status)
            .put("detail", detail);
    faults.forEach(
        fault ->
            json.withArray("errors")
                .addObject()
                .put("path", fault.path())
                .put("detail", fault.detail()));
    return json;
  }

  public void send(HttpServletResponse response) throws IOException {
    response.setStatus(status);
    response.setContentType(MEDIA_TYPE);
    response.getOutputStream().write(toJson().toString().getBytes(UTF_8));
  }
}
