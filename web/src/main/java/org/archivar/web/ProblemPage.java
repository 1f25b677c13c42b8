package org.archivar.web;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.inject.spi.CDI;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.annotation.WebServlet;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.archivar.ejb.server.Readiness;

/** Stands in for the server's HTML error pages. */
@WebServlet(value = "/problem", loadOnStartup = 1000)
public class ProblemPage extends HttpServlet {
  private static final long serialVersionUID = 1L;

  /** This servlet is loaded after all others, so the deployment is nearly over. */
  @Override
  public void init() {
    CDI.current().select(Readiness.class).get().lastServletStarted();
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException {
    int status =
        request.getAttribute(RequestDispatcher.ERROR_STATUS_CODE) instanceof Integer code
            ? code
            : 404;
    Object path =
        requireNonNullElse(
            request.getAttribute(RequestDispatcher.ERROR_REQUEST_URI), request.getRequestURI());
    Problem.ofStatus(status, request.getMethod(), path.toString()).send(response);
  }
}
