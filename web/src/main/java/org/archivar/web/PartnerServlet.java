package org.archivar.web;

import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.ejb.pair.Call;
import org.archivar.ejb.pair.Orders;

/**
 * Takes the calls of the other node of a pair. They are no interface for clients, and have a secret
 * of their own.
 */
public class PartnerServlet extends HttpServlet {
  static final String PATH = "/partner";
  private static final long serialVersionUID = 1L;
  private static final long MAX_BYTES = 256L << 20;

  @Inject private transient Orders orders;

  @Override
  protected void doPost(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    byte[] answer;
    try {
      orders.admit(request.getHeader(Orders.SECRET_HEADER));
      Call call =
          Stream.of(Call.values())
              .filter(known -> ("call=" + known).equals(request.getQueryString()))
              .findFirst()
              .orElseThrow(() -> Refusal.unknown("this node does not know the call; upgrade it"));
      answer =
          orders.answer(
              call, new LimitedBody(request, request.getInputStream(), MAX_BYTES).readAllBytes());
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
