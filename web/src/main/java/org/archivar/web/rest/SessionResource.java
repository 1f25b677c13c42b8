package org.archivar.web.rest;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.CookieParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.archivar.core.access.Caller;
import org.archivar.core.app.Services;
import org.archivar.core.catalogue.Role;
import org.archivar.web.Authentication;

/**
 * The console's session: opened with a password, then carried by a cookie that no script can read.
 */
@Path("session")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class SessionResource {
  @Inject private Services services;
  @Inject private Caller caller;
  @Context private HttpServletRequest request;

  /** Who the caller is; nulls if nobody has logged in. */
  @GET
  public JsonNode get() {
    Role role = caller.role();
    return Json.object()
        .put("user", role == null ? null : caller.name())
        .put("role", role == null ? null : role.label());
  }

  @POST
  public Response open() {
    return Response.ok(get())
        .header(
            "Set-Cookie",
            cookie(services.logins().openSession(caller, Authentication.password(request))))
        .build();
  }

  @DELETE
  public Response close(
      @CookieParam(Authentication.SESSION_COOKIE) @DefaultValue("") String secret) {
    services.logins().closeSession(secret);
    return Response.noContent().header("Set-Cookie", cookie("") + "; Max-Age=0").build();
  }

  private String cookie(String secret) {
    return Authentication.SESSION_COOKIE
        + "="
        + secret
        + "; Path="
        + request.getContextPath()
        + "; HttpOnly; SameSite=Strict"
        + (request.isSecure() ? "; Secure" : "");
  }
}
