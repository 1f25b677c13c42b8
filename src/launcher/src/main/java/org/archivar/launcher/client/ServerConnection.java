package org.archivar.launcher.client;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.tls.CaFile;
import org.archivar.core.config.InvalidConfiguration;
import org.archivar.launcher.terminal.ProcessContext;
import org.archivar.launcher.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a command reaches a running server. */
final class ServerConnection {
  /** Loopback is recognised by its spelling. A name server's answer could change a moment later. */
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)localhost|127(\\.\\d{1,3}){3}|\\[::1]");

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "The server. Default: ARCHIVAR_URL, or http://127.0.0.1:8080/archivar.")
  private String url;

  @Mixin private LoginOptions login;

  @Option(
      names = "--ca-file",
      paramLabel = "FILE",
      description =
          "The PEM certificate of an https server, or of its issuer. Default: ARCHIVAR_CA_FILE, or"
              + " those that Java trusts.")
  private @Nullable Path caFile;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description = "How long to wait for an answer to begin, except to an upload. Default: 600.")
  private int timeout = 600;

  private @Nullable HttpClient http;
  private LoginOptions.@Nullable Credential accepted;

  private final ProcessContext context;

  ServerConnection(ProcessContext context) {
    this.context = context;
    url = context.environment().getOrDefault("ARCHIVAR_URL", "http://127.0.0.1:8080/archivar");
  }

  String url() {
    return url;
  }

  /**
   * Returns the body of a successful answer. Any other answer is thrown, with the server's own
   * words.
   */
  InputStream open(ApiRoute route) throws IOException, InterruptedException {
    return body(send(request(route).timeout(answerTimeout())));
  }

  JsonNode get(ApiRoute route) throws IOException, InterruptedException {
    return json(open(route));
  }

  JsonNode post(ApiRoute route, byte[] json) throws IOException, InterruptedException {
    return json(
        body(
            send(
                request(route)
                    .timeout(answerTimeout())
                    .header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofByteArray(json)))));
  }

  JsonNode post(ApiRoute route) throws IOException, InterruptedException {
    return post(route, new byte[0]);
  }

  JsonNode upload(ApiRoute route, HttpRequest.BodyPublisher file)
      throws IOException, InterruptedException {
    return json(
        body(send(request(route).header("Content-Type", "application/octet-stream").POST(file))));
  }

  void delete(ApiRoute route) throws IOException, InterruptedException {
    body(send(request(route).timeout(answerTimeout()).DELETE())).close();
  }

  /** A server that is down answers with status 503, but still with its whole health report. */
  JsonNode health() throws IOException, InterruptedException {
    HttpResponse<InputStream> response =
        send(request(ApiRoute.of("health")).timeout(answerTimeout()));
    return json(
        response.statusCode() == 503 && hasType(response, "application/json")
            ? response.body()
            : body(response));
  }

  private Duration answerTimeout() {
    if (timeout < 1) {
      throw new CommandFailure(ClientExitCode.WRONG_USE, "--timeout must be at least 1");
    }
    return Duration.ofSeconds(timeout);
  }

  private HttpRequest.Builder request(ApiRoute route) {
    try {
      URI root = new URI(url.replaceFirst("(/archivar(/api/v1)?)?/*$", "") + "/archivar/api/v1/");
      if (url.matches("https?://[^?#@]+") && root.getHost() != null && root.getPort() <= 65_535) {
        return HttpRequest.newBuilder(URI.create(root.toString() + route));
      }
    } catch (URISyntaxException e) {
      throw wrongUrl();
    }
    throw wrongUrl();
  }

  /** The message does not repeat the URL, which may hold a password. */
  private static CommandFailure wrongUrl() {
    return new CommandFailure(
        ClientExitCode.WRONG_USE,
        "--url must be like http://127.0.0.1:8080/archivar, without a login in it");
  }

  private HttpResponse<InputStream> send(HttpRequest.Builder request)
      throws IOException, InterruptedException {
    boolean loopback = LOOPBACK.matcher(request.build().uri().getHost()).matches();
    List<LoginOptions.Credential> credentials =
        accepted == null ? login.credentials(loopback) : List.of(accepted);
    for (LoginOptions.Credential credential : credentials) {
      HttpResponse<InputStream> response =
          exchange(request.setHeader("Authorization", credential.header()).build(), loopback);
      if (response.statusCode() != 401) {
        accepted = credential;
        return response;
      }
      response.body().close();
    }
    if (!credentials.isEmpty()) {
      throw new CommandFailure(
          ClientExitCode.NO_LOGIN,
          url
              + " does not accept the login from "
              + credentials.stream()
                  .map(LoginOptions.Credential::source)
                  .collect(Collectors.joining(" or "))
              + "; give another with --user and --password-file");
    }
    // If no server runs, the user should hear that before being asked for a login.
    exchange(request(ApiRoute.of("health")).timeout(answerTimeout()).build(), loopback)
        .body()
        .close();
    throw new CommandFailure(
        ClientExitCode.NO_LOGIN,
        "a login is needed: give --password-file"
            + (loopback ? " or --data" : "")
            + ", or set ARCHIVAR_TOKEN or ARCHIVAR_PASSWORD");
  }

  private HttpResponse<InputStream> exchange(HttpRequest request, boolean loopback)
      throws IOException, InterruptedException {
    HttpClient client = client(loopback);
    try {
      return client.send(request, HttpResponse.BodyHandlers.ofInputStream());
    } catch (ConnectException | HttpConnectTimeoutException e) {
      throw new CommandFailure(
          ClientExitCode.NO_SERVER,
          TlsFailures.explain(e, url)
              .orElse("no server answers at " + url + "; start it, or name it with --url"));
    } catch (HttpTimeoutException e) {
      throw new CommandFailure(
          ClientExitCode.NO_SERVER,
          url + " has not answered within " + timeout + " s; see --timeout");
    } catch (IOException e) {
      throw accepted != null
          ? brokenOff(e)
          : new CommandFailure(
              ClientExitCode.NO_SERVER,
              TlsFailures.explain(e, url)
                  .orElse(
                      url
                          + " has closed the connection without an answer"
                          + (url.startsWith("http:") ? "; does it serve https?" : "")));
    }
  }

  private HttpClient client(boolean loopback) throws IOException {
    if (http == null) {
      HttpClient.Builder builder =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .connectTimeout(Duration.ofSeconds(10));
      String fromEnvironment = context.variable("ARCHIVAR_CA_FILE");
      if (url.startsWith("https:") && (caFile != null || !fromEnvironment.isEmpty())) {
        builder.sslContext(CaFile.trust(caFile == null ? Path.of(fromEnvironment) : caFile));
      } else if (caFile != null) {
        throw new CommandFailure(
            ClientExitCode.WRONG_USE, "--ca-file needs a --url that begins with https://");
      }
      http = (loopback ? builder.proxy(HttpClient.Builder.NO_PROXY) : builder).build();
    }
    return http;
  }

  private InputStream body(HttpResponse<InputStream> response) throws IOException {
    if (response.statusCode() / 100 == 2) {
      return new ResponseStream(response.body());
    }
    if (!hasType(response, "application/problem+json")) {
      response.body().close();
      throw new CommandFailure(
          ClientExitCode.NO_SERVER,
          url
              + " answers with status "
              + response.statusCode()
              + "; is it Archivar, and has it finished starting?");
    }
    JsonNode problem = json(new ResponseStream(response.body()));
    if (problem.has("errors")) {
      throw new InvalidConfiguration(
          problem
              .get("errors")
              .valueStream()
              .map(
                  fault ->
                      new InvalidConfiguration.Fault(
                          fault.path("path").asText(), fault.path("detail").asText()))
              .toList());
    }
    throw Refusal.invalid(problem.path("detail").asText());
  }

  private static boolean hasType(HttpResponse<?> response, String type) {
    return response.headers().firstValue("Content-Type").orElse("").startsWith(type);
  }

  private JsonNode json(InputStream body) throws IOException {
    try (body) {
      JsonNode answer = Terminal.JSON.readTree(body);
      if (answer.isContainerNode()) {
        return answer;
      }
    } catch (JsonProcessingException e) {
      throw garbled();
    }
    throw garbled();
  }

  CommandFailure garbled() {
    return new CommandFailure(
        ClientExitCode.NO_SERVER,
        "the answer of "
            + url
            + " is cut short, or not Archivar's; if it is Archivar, its log says why");
  }

  private CommandFailure brokenOff(IOException cause) {
    return new CommandFailure(
        ClientExitCode.NO_SERVER,
        "the connection to " + url + " broke off (" + cause.getMessage() + ")");
  }

  /**
   * Throws network failures unchecked, so that they are not taken for failures of the local disk.
   */
  private final class ResponseStream extends FilterInputStream {
    ResponseStream(InputStream body) {
      super(body);
    }

    @Override
    public int read() {
      try {
        return in.read();
      } catch (IOException e) {
        throw brokenOff(e);
      }
    }

    @Override
    public int read(byte[] bytes, int from, int length) {
      try {
        return in.read(bytes, from, length);
      } catch (IOException e) {
        throw brokenOff(e);
      }
    }
  }
}
