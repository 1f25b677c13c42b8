package org.archivar.web.rest;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import org.archivar.core.access.Caller;
import org.archivar.core.app.Services;
import org.archivar.core.catalogue.User;

/** Users and tokens. */
@Path("/")
@Produces(MediaType.APPLICATION_JSON)
@RequestScoped
public class AccountsResource {
  @Inject private Services services;
  @Inject private Caller caller;
  @Context private HttpServletRequest request;

  @GET
  @Path("users")
  public JsonNode users() {
    return Json.array(services.accounts().users(caller), AccountsResource::view);
  }

  @PUT
  @Path("users/{name}")
  public JsonNode putUser(@PathParam("name") String name, InputStream in) throws IOException {
    SmallBody body = new SmallBody(request, in, "role", "password");
    return view(
        services
            .accounts()
            .putUser(caller, name, body.required("role"), body.optional("password")));
  }

  @DELETE
  @Path("users/{name}")
  public void deleteUser(@PathParam("name") String name) {
    services.accounts().deleteUser(caller, name);
  }

  @GET
  @Path("tokens")
  public JsonNode tokens() {
    return Json.array(
        services.accounts().tokens(caller),
        token ->
            Json.object()
                .put("name", token.name())
                .put("role", token.role().label())
                .put("created", Json.time(token.created())));
  }

  @POST
  @Path("tokens")
  public JsonNode createToken(InputStream in) throws IOException {
    SmallBody body = new SmallBody(request, in, "name", "role");
    return Json.object()
        .put(
            "token",
            services.accounts().createToken(caller, body.required("name"), body.required("role")));
  }

  @DELETE
  @Path("tokens/{name}")
  public void revokeToken(@PathParam("name") String name) {
    services.accounts().revokeToken(caller, name);
  }

  private static JsonNode view(User user) {
    return Json.object().put("name", user.name()).put("role", user.role().label());
  }
}
