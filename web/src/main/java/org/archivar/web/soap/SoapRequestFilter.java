package org.archivar.web.soap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Inject;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ReadListener;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletInputStream;
import jakarta.servlet.annotation.WebFilter;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import javax.xml.stream.XMLStreamException;
import org.archivar.core.app.Services;
import org.archivar.core.base.Refusal;
import org.archivar.web.HttpRequests;
import org.archivar.web.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Refuses, with a typed fault, a request that is too large or not of the contract, before the stack
 * reads it.
 */
@WebFilter("/soap")
public class SoapRequestFilter extends HttpFilter {
  private static final long serialVersionUID = 1L;
  private static final int MAX_BYTES = 16 << 20;

  @Inject private transient Services services;
  private transient @Nullable Envelopes envelopes;

  @Override
  public void init() throws ServletException {
    try (InputStream wsdl =
        getServletContext().getResourceAsStream("/WEB-INF/wsdl/archivar.wsdl")) {
      envelopes = new Envelopes(wsdl);
    } catch (IOException | XMLStreamException e) {
      throw new ServletException(e);
    }
  }

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (!request.getMethod().equals("POST")) {
      if ("wsdl".equalsIgnoreCase(request.getQueryString())) {
        chain.doFilter(request, response);
      } else {
        new Problem(405, "invalid", "POST a SOAP message here, or GET soap?wsdl").send(response);
      }
      return;
    }
    ByteArrayInputStream body;
    boolean attach;
    try {
      byte[] message = HttpRequests.body(request, request.getInputStream()).bytes(MAX_BYTES);
      String job =
          requireNonNull(envelopes)
              .check(
                  message,
                  requireNonNullElse(request.getContentType(), ""),
                  request.getCharacterEncoding());
      attach =
          job != null
              && Files.size(services.jobs().download(HttpRequests.callerOf(request), job).file())
                  > MAX_BYTES;
      body = new ByteArrayInputStream(message);
    } catch (Refusal refusal) {
      refuse(Problem.of(refusal), response);
      return;
    }
    chain.doFilter(
        new HttpServletRequestWrapper(request) {
          /** The stack streams an attachment, but would hold a file in base64 in memory. */
          @Override
          public String getHeader(String name) {
            return attach && name.equalsIgnoreCase("Accept")
                ? "application/xop+xml"
                : super.getHeader(name);
          }

          @Override
          public ServletInputStream getInputStream() {
            return new Buffered(body);
          }
        },
        response);
  }

  private static void refuse(Problem problem, HttpServletResponse response) throws IOException {
    String message =
        Messages.xml(problem.detail())
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;");
    response.setStatus(problem.status() == 413 ? 413 : 500);
    response.setContentType("text/xml; charset=utf-8");
    response
        .getOutputStream()
        .write(
            """
            <S:Envelope xmlns:S="%s"><S:Body><S:Fault><faultcode>S:%5$s</faultcode><faultstring>%s</faultstring>
            <detail><problem xmlns="%s"><reason>%s</reason><message>%2$s</message></problem></detail>
            </S:Fault></S:Body></S:Envelope>
            """
                .formatted(
                    Envelopes.SOAP,
                    message,
                    Envelopes.OURS,
                    problem.reason(),
                    problem.status() < 500 ? "Client" : "Server")
                .getBytes(UTF_8));
  }

  private static final class Buffered extends ServletInputStream {
    private final ByteArrayInputStream body;

    Buffered(ByteArrayInputStream body) {
      this.body = body;
    }

    @Override
    public int read() {
      return body.read();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) {
      return body.read(bytes, offset, length);
    }

    @Override
    public boolean isFinished() {
      return body.available() == 0;
    }

    @Override
    public boolean isReady() {
      return true;
    }

    @Override
    public void setReadListener(ReadListener listener) {
      throw new IllegalStateException("SOAP requests are not asynchronous");
    }
  }
}
