package org.archivar.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import org.archivar.core.Refusal;
import org.archivar.core.config.TextFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * How a command reaches a running server. Secrets come from the environment or a file, where a
 * process list does not show them.
 */
final class RunningServer {
  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "The server. Default: http://127.0.0.1:8080/archivar.")
  private String url = "http://127.0.0.1:8080/archivar";

  @Option(names = "--user", paramLabel = "NAME", description = "Default: admin.")
  private String user = "admin";

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description =
          "Holds the user's password. Without it, ARCHIVAR_TOKEN or ARCHIVAR_ADMIN_PASSWORD is"
              + " used.")
  private @Nullable Path passwordFile;

  /** The body of a successful answer; any other is refused with the server's own words. */
  InputStream get(String route) throws IOException, InterruptedException {
    if (!url.matches("https?://[^\\s/?#]+(/[^\\s?#]*)?")) {
      throw Refusal.invalid("--url must be like http://127.0.0.1:8080/archivar");
    }
    HttpRequest request =
        HttpRequest.newBuilder(
                URI.create(url.replaceFirst("(/archivar)?/*$", "") + "/archivar/api/v1/" + route))
            .header("Authorization", authorization())
            .build();
    HttpResponse<InputStream> response;
    try {
      response =
          HttpClient.newBuilder()
              .version(HttpClient.Version.HTTP_1_1)
              .connectTimeout(Duration.ofSeconds(10))
              .build()
              .send(request, HttpResponse.BodyHandlers.ofInputStream());
    } catch (ConnectException e) {
      throw new Refusal(
          Refusal.Reason.UNREACHABLE,
          "no server answers at " + url + "; start it, or name it with --url");
    }
    if (response.statusCode() != 200) {
      try (InputStream body = response.body()) {
        boolean problem =
            response
                .headers()
                .firstValue("Content-Type")
                .orElse("")
                .startsWith("application/problem+json");
        throw Refusal.invalid(
            problem
                ? Terminal.JSON.readTree(body).path("detail").asText()
                : url + " answers with status " + response.statusCode() + "; is it Archivar?");
      }
    }
    return response.body();
  }

  private String authorization() throws IOException {
    String token = System.getenv("ARCHIVAR_TOKEN");
    if (passwordFile == null && token != null) {
      return "Bearer " + token.strip();
    }
    String password =
        passwordFile == null
            ? System.getenv("ARCHIVAR_ADMIN_PASSWORD")
            : TextFiles.decode(Files.readAllBytes(passwordFile)).lines().findFirst().orElse("");
    if (password == null) {
      throw Refusal.invalid(
          "a login is needed: give --password-file, or set ARCHIVAR_TOKEN or"
              + " ARCHIVAR_ADMIN_PASSWORD");
    }
    return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
  }
}
