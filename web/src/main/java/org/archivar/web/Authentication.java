package org.archivar.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.annotation.security.DeclareRoles;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.security.enterprise.AuthenticationException;
import jakarta.security.enterprise.AuthenticationStatus;
import jakarta.security.enterprise.authentication.mechanism.http.HttpAuthenticationMechanism;
import jakarta.security.enterprise.authentication.mechanism.http.HttpMessageContext;
import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Optional;
import java.util.stream.Stream;
import org.archivar.core.access.Caller;
import org.archivar.core.access.Logins;
import org.archivar.core.app.Services;
import org.jspecify.annotations.Nullable;

/**
 * Finds out who is calling, by password, token or session. What they may do is up to the
 * application layer.
 */
@ApplicationScoped
@DeclareRoles({"viewer", "operator", "engineer", "admin"})
public class Authentication implements HttpAuthenticationMechanism {
  public static final String SESSION_COOKIE = "archivar-session";

  @Inject private Services services;

  @Override
  public AuthenticationStatus validateRequest(
      HttpServletRequest request, HttpServletResponse response, HttpMessageContext context)
      throws AuthenticationException {
    String path = request.getServletPath() + requireNonNullElse(request.getPathInfo(), "");
    boolean reading = request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
    if ((reading && !path.startsWith("/api")) || path.equals(PartnerServlet.PATH)) {
      return context.doNothing();
    }
    if (!reading && isFromAnotherSite(request)) {
      return refuse(
          response,
          new Problem(403, "forbidden", "a page of another site may not change anything here"));
    }
    Optional<Caller> caller = caller(request);
    if (caller.isPresent()) {
      HttpRequests.setCaller(request, caller.get());
      return context.notifyContainerAboutLogin(
          caller.get().name(), requireNonNull(caller.get().role()).included());
    }
    if (reading && (path.equals("/api/v1/health") || path.equals("/api/v1/session"))) {
      return context.doNothing();
    }
    // The console has a form of its own; Basic would make the browser open a dialog over it.
    response.setHeader(
        "WWW-Authenticate",
        request.getHeader("X-Requested-With") == null
            ? "Basic realm=\"Archivar\", charset=\"UTF-8\""
            : "Bearer");
    return refuse(
        response,
        new Problem(
            401,
            "unauthorized",
            request.getHeader("Authorization") == null
                ? "log in with HTTP Basic or a bearer token"
                : "the user name, password or token is wrong"));
  }

  /** A browser sends cookies and remembered passwords along with any site's requests. */
  private static boolean isFromAnotherSite(HttpServletRequest request) {
    String site = request.getHeader("Sec-Fetch-Site");
    String origin = request.getHeader("Origin");
    if (site != null) {
      return !site.equals("same-origin") && !site.equals("none");
    }
    return origin != null && !origin.endsWith("://" + request.getHeader("Host"));
  }

  private Optional<Caller> caller(HttpServletRequest request) {
    Logins logins = services.logins();
    String authorization = request.getHeader("Authorization");
    if (authorization == null) {
      return session(request).flatMap(logins::bySession);
    }
    String token = credentials(request, "Bearer");
    if (token != null) {
      return logins.byToken(token);
    }
    return basic(request).flatMap(login -> logins.byPassword(login[0], login[1]));
  }

  /** The secret of the session in which the request came. A password or a token goes before it. */
  public static Optional<String> session(HttpServletRequest request) {
    return request.getHeader("Authorization") != null
        ? Optional.empty()
        : Stream.of(requireNonNullElse(request.getCookies(), new Cookie[0]))
            .filter(cookie -> cookie.getName().equals(SESSION_COOKIE))
            .findFirst()
            .map(Cookie::getValue);
  }

  /** The password that came with the request, if any. */
  public static @Nullable String password(HttpServletRequest request) {
    return basic(request).map(login -> login[1]).orElse(null);
  }

  private static Optional<String[]> basic(HttpServletRequest request) {
    try {
      return Optional.ofNullable(credentials(request, "Basic"))
          .map(encoded -> text(Base64.getDecoder().decode(encoded)).split(":", 2))
          .filter(login -> login.length == 2);
    } catch (IllegalArgumentException notBase64) {
      return Optional.empty();
    }
  }

  private static @Nullable String credentials(HttpServletRequest request, String scheme) {
    String[] words =
        requireNonNullElse(request.getHeader("Authorization"), "").strip().split(" +", 2);
    return words.length == 2 && words[0].equalsIgnoreCase(scheme) ? words[1] : null;
  }

  /** Many clients, Python's among them, still send Latin-1. */
  private static String text(byte[] bytes) {
    String utf8 = new String(bytes, UTF_8);
    return utf8.contains("\uFFFD") ? new String(bytes, StandardCharsets.ISO_8859_1) : utf8;
  }

  private static AuthenticationStatus refuse(HttpServletResponse response, Problem problem)
      throws AuthenticationException {
    try {
      problem.send(response);
      response.flushBuffer();
      return AuthenticationStatus.SEND_FAILURE;
    } catch (IOException e) {
      throw new AuthenticationException(e);
    }
  }
}
