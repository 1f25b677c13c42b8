package org.archivar.web.soap;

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
import org.archivar.core.Refusal;
import org.archivar.web.LimitedBody;
import org.archivar.web.Problem;

/** Refuses a SOAP request that is too large before the stack reads it into memory. */
@WebFilter("/soap")
public class SoapLimit extends HttpFilter {
  private static final long serialVersionUID = 1L;
  private static final int MAX_BYTES = 16 << 20;

  @Override
  protected void doFilter(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    ByteArrayInputStream body;
    try {
      body =
          new ByteArrayInputStream(
              new LimitedBody(request, request.getInputStream(), MAX_BYTES).readAllBytes());
    } catch (Refusal refusal) {
      Problem.of(refusal).send(response);
      return;
    }
    chain.doFilter(
        new HttpServletRequestWrapper(request) {
          @Override
          public ServletInputStream getInputStream() {
            return new Buffered(body);
          }
        },
        response);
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
