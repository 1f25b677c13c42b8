package org.archivar.system.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A REST and SOAP client with one login. It checks each REST answer against the {@link Contract}.
 *
 * @param anyRoute whether it may call what the OpenAPI document does not describe
 */
public record Client(String url, String authorization, boolean anyRoute) {
  public static final String PASSWORD = "correct horse";
  public static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("archivar.patience", 90));

  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  public Client(String url, String authorization) {
    this(url, authorization, false);
  }

  /** For calls that are deliberately no part of the REST API: SOAP, pages, unknown routes. */
  public Client outsideContract() {
    return new Client(url, authorization, true);
  }

  public static Client admin(int port) {
    return new Client("http://127.0.0.1:" + port + "/archivar/", null).as("admin", PASSWORD);
  }

  public Client as(String user, String password) {
    return new Client(
        url,
        "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8)));
  }

  /** Creates a token, and returns a client that uses it. */
  public Client withToken(String name, String role) {
    return new Client(
        url,
        "Bearer "
            + post(
                    "tokens",
                    ChildProcess.JSON.valueToTree(Map.of("name", name, "role", role)).toString())
                .get("token")
                .asText());
  }

  public HttpResponse<String> soap(String body, String... headers) {
    return outsideContract()
        .send(
            "POST",
            "../../soap",
            "<e:Envelope xmlns:e='http://schemas.xmlsoap.org/soap/envelope/'><e:Body"
                + " xmlns='urn:archivar:soap:1'>"
                + body
                + "</e:Body></e:Envelope>",
            Stream.concat(Stream.of("Content-Type", "text/xml"), Stream.of(headers))
                .toArray(String[]::new));
  }

  /** Reads an endless answer line by line. */
  public Stream<String> lines(String path) throws IOException, InterruptedException {
    return lines(path, "Authorization", authorization);
  }

  /** Logs in with this header in place of the client's own login. */
  public Stream<String> lines(String path, String header, String proof)
      throws IOException, InterruptedException {
    HttpResponse<Stream<String>> response =
        HTTP.send(
            HttpRequest.newBuilder(URI.create(url + "api/v1/" + path))
                .header(header, proof)
                .build(),
            HttpResponse.BodyHandlers.ofLines());
    check(response, () -> response.body().collect(Collectors.joining("\n")));
    return response.body();
  }

  public Client anonymous() {
    return new Client(url, null);
  }

  /** Starts zeep as a SOAP client, as a plant's MES would be one. */
  public ChildProcess mes(String user, String password) {
    return new ChildProcess(
        Map.of(),
        TestEnvironment.PYTHON,
        TestEnvironment.PEERS.resolve("mes.py"),
        url + "soap?wsdl",
        user,
        password);
  }

  public HttpResponse<String> send(String method, String path, String body, String... headers) {
    HttpResponse<String> response =
        exchange(method, path, body.getBytes(UTF_8), HttpResponse.BodyHandlers.ofString(), headers);
    check(response, response::body);
    return response;
  }

  /** For bodies that are not text, in either direction. */
  public HttpResponse<byte[]> sendBytes(
      String method, String path, byte[] body, String... headers) {
    HttpResponse<byte[]> response =
        exchange(method, path, body, HttpResponse.BodyHandlers.ofByteArray(), headers);
    check(response, () -> new String(response.body(), UTF_8));
    return response;
  }

  private <T> HttpResponse<T> exchange(
      String method,
      String path,
      byte[] body,
      HttpResponse.BodyHandler<T> handler,
      String... headers) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + "api/v1/").resolve(path))
            .timeout(PATIENCE)
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
    if (authorization != null) {
      request.header("Authorization", authorization);
    }
    if (headers.length > 0) {
      request.headers(headers);
    }
    try {
      return HTTP.send(request.build(), handler);
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Checks an answer against the contract, also one that another HTTP client has fetched. */
  public void check(HttpResponse<?> response, Supplier<String> body) {
    String method = response.request().method();
    if (!anyRoute || Contract.describes(method, response.uri())) {
      Contract.check(
          method,
          response.uri(),
          response.statusCode(),
          response.headers().firstValue("Content-Type").orElse(""),
          body);
    }
  }

  public JsonNode call(String method, String path, String body) {
    HttpResponse<String> response = send(method, path, body);
    assertThat(response.statusCode()).as(response.body()).isBetween(200, 299);
    return json(response);
  }

  public JsonNode get(String path) {
    return call("GET", path, "");
  }

  public JsonNode post(String path, String body) {
    return call("POST", path, body);
  }

  /** The status and detail of a request that must be refused with a problem document. */
  public String refusal(String method, String path, String body) {
    HttpResponse<String> response = send(method, path, body);
    assertThat(response.headers().firstValue("Content-Type").orElse(""))
        .as(response.body())
        .startsWith("application/problem+json");
    return response.statusCode() + " " + json(response).get("detail").asText();
  }

  private static JsonNode json(HttpResponse<String> response) {
    try {
      return ChildProcess.JSON.readTree(response.body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public List<JsonNode> samples(String archive, String query) {
    List<JsonNode> samples = new ArrayList<>();
    for (String cursor = ""; cursor != null; ) {
      JsonNode page =
          get(
              "archives/"
                  + archive
                  + "/samples?cursor="
                  + cursor
                  + (query.isEmpty() ? "" : "&" + query));
      assertThat(page.get("warnings")).isEmpty();
      page.get("samples").forEach(samples::add);
      cursor = page.get("next").textValue();
    }
    return samples;
  }

  public byte[] bytes(String path) {
    return sendBytes("GET", path, new byte[0]).body();
  }

  /** Returns the job when it has completed. */
  public JsonNode awaitJob(JsonNode job) {
    String route = "jobs/" + job.get("id").asText();
    eventually(() -> assertThat(get(route).get("state").asText()).isNotEqualTo("running"));
    JsonNode ended = get(route);
    assertThat(ended.get("state").asText()).as(ended.toString()).isEqualTo("completed");
    return ended;
  }

  public JsonNode connection(String name) {
    return get("connections/" + name);
  }

  /** The body that writes one value. */
  public static String value(String variable, Object value) {
    return ChildProcess.JSON
        .valueToTree(List.of(Map.of("variable", variable, "value", value)))
        .toString();
  }

  public void write(String variable, Object value) {
    call("PUT", "values", value(variable, value));
  }

  public JsonNode current(String variable) {
    return get("values?variable=" + URLEncoder.encode(variable, UTF_8)).get(0);
  }

  public void awaitValue(String variable, Object value) {
    eventually(
        () ->
            assertThat(current(variable).get("value").asText())
                .as(variable)
                .isEqualTo(value.toString()));
  }

  public static void eventually(Runnable assertion) {
    await()
        .pollInSameThread()
        .atMost(PATIENCE)
        .pollDelay(Duration.ZERO)
        .untilAsserted(assertion::run);
  }

  /** A sample as its value and status. */
  public static String brief(JsonNode sample) {
    return sample.get("value").asText()
        + " "
        + sample.get("status").valueStream().map(JsonNode::asText).collect(Collectors.joining(" "));
  }

  public static long time(JsonNode sample) {
    return Instant.parse(sample.get("time").asText()).toEpochMilli();
  }
}
