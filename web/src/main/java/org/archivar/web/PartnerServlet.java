package org.archivar.web;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.archivar.core.app.PartnerService;
import org.archivar.core.app.Services;

/**
 * Takes the calls of the other node of a pair. They are no interface for clients, and have a secret
 * of their own.
 */
public class PartnerServlet extends HttpServlet {
  static final String PATH = "/partner";
  private static final long serialVersionUID = 1L;

  @Inject private transient Services services;

  @Override
  protected void doPost(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    byte[] answer;
    try {
      answer =
          services
              .partner()
              .answer(
                  request.getHeader(PartnerService.SECRET_HEADER),
                  requireNonNullElse(request.getQueryString(), "").replaceFirst("^call=", ""),
                  HttpRequests.body(request, request.getInputStream()));
    } catch (IOException | UncheckedIOException e) {
      new Problem(507, "storage", String.valueOf(e.getMessage())).send(response);
      return;
    } catch (RuntimeException e) {
      Problem.of(e).send(response);
      return;
    }
    response.setContentType("application/octet-stream");
    response.setContentLength(answer.length);
    response.getOutputStream().write(answer);
  }
}
