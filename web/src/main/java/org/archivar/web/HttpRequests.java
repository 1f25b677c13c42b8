package org.archivar.web;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.servlet.http.HttpServletRequest;
import java.io.InputStream;
import org.archivar.core.access.Caller;
import org.archivar.core.app.RequestBody;

/** What the application layer needs of an HTTP request: its caller and its body. */
@ApplicationScoped
public class HttpRequests {
  private static final String CALLER = Caller.class.getName();

  static void setCaller(HttpServletRequest request, Caller caller) {
    request.setAttribute(CALLER, caller);
  }

  /** The caller whom {@link Authentication} has found for the request. */
  public static Caller callerOf(HttpServletRequest request) {
    return request.getAttribute(CALLER) instanceof Caller caller ? caller : Caller.ANONYMOUS;
  }

  public static RequestBody body(HttpServletRequest request, InputStream stream) {
    return new RequestBody(stream, request.getContentLengthLong());
  }

  /** Injects the caller. Only a bean that lives no longer than the request may hold it. */
  @Produces
  public Caller caller(HttpServletRequest request) {
    return callerOf(request);
  }
}
