package org.archivar.benchmarks.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.archivar.benchmarks.measure.Measure;

/** The package, started as a user starts it, and a REST client for it. */
final class ServerUnderLoad implements AutoCloseable {
  static final ObjectMapper JSON = new ObjectMapper();

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  final String password = UUID.randomUUID().toString();
  private final int port = freePort();
  private final Process launcher;

  ServerUnderLoad(Path data, String... options) throws IOException {
    try (DirectoryStream<Path> packages =
        Files.newDirectoryStream(
            Path.of("ear/micro/target"),
            path -> Files.exists(path.resolve("archivar/bin/archivar")))) {
      ProcessBuilder builder =
          new ProcessBuilder(
              packages.iterator().next().resolve("archivar/bin/archivar").toString(),
              "serve",
              "--data",
              data.toString(),
              "--port",
              Integer.toString(port));
      builder.command().addAll(List.of(options));
      builder.environment().put("ARCHIVAR_ADMIN_PASSWORD", password);
      launcher = builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    }
    Runtime.getRuntime().addShutdownHook(new Thread(launcher::destroy));
    Measure.check(
        launcher.inputReader(UTF_8).lines().anyMatch(line -> line.contains("is running")),
        "the server did not start");
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  JsonNode get(String route) throws IOException, InterruptedException {
    return send(request(route));
  }

  JsonNode post(String route, byte[] body) throws IOException, InterruptedException {
    return send(request(route).POST(HttpRequest.BodyPublishers.ofByteArray(body)));
  }

  void set(String values) throws IOException, InterruptedException {
    http.send(
        request("values").PUT(HttpRequest.BodyPublishers.ofString(values)).build(),
        HttpResponse.BodyHandlers.discarding());
  }

  void delete(String route) throws IOException, InterruptedException {
    send(request(route).DELETE());
  }

  InputStream download(String route) throws IOException, InterruptedException {
    return http.send(request(route).build(), HttpResponse.BodyHandlers.ofInputStream()).body();
  }

  void configure(String yaml) throws IOException, InterruptedException {
    post("config", yaml.getBytes(UTF_8));
  }

  String url() {
    return "http://127.0.0.1:" + port + "/archivar/";
  }

  private HttpRequest.Builder request(String route) {
    return HttpRequest.newBuilder(URI.create(url() + "api/v1/" + route))
        .timeout(Duration.ofMinutes(2))
        .header(
            "Authorization",
            "Basic " + Base64.getEncoder().encodeToString(("admin:" + password).getBytes(UTF_8)));
  }

  private JsonNode send(HttpRequest.Builder request) throws IOException, InterruptedException {
    HttpResponse<byte[]> response =
        http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
    JsonNode body = JSON.readTree(response.body());
    Measure.check(response.statusCode() / 100 == 2, body.path("detail").asText());
    return body;
  }

  /** The processor time that the server has used so far. */
  Duration cpu() {
    return process().info().totalCpuDuration().orElseThrow();
  }

  ProcessHandle process() {
    return launcher.children().findFirst().orElseThrow();
  }

  /** Kills the server, which gets no chance to tidy up. */
  void kill() {
    process().destroyForcibly();
    launcher.onExit().join();
  }

  /**
   * The entries v0, v1... of a list in the configuration; each # in the template becomes the
   * number.
   */
  static String each(int count, String template) {
    return IntStream.range(0, count)
        .mapToObj(number -> template.replace("#", Integer.toString(number)))
        .collect(Collectors.joining(", ", "[", "]"));
  }

  @Override
  public void close() {
    launcher.destroy();
    launcher.onExit().join();
  }
}
