package org.archivar.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.net.ssl.SSLContext;

/**
 * A loopback server that gives prepared answers to the client commands, and notes their requests.
 */
final class StubServer implements AutoCloseable {
  /** The body is cut short if {@code missingBytes} is above zero. */
  record Reply(int status, String type, String body, int missingBytes) {
    /** In the text, an apostrophe stands for a quotation mark. */
    static Reply json(String text) {
      return new Reply(200, "application/json", text.replace('\'', '"'), 0);
    }

    static Reply problem(int status, String text) {
      return new Reply(status, "application/problem+json", text.replace('\'', '"'), 0);
    }

    static Reply text(String text) {
      return new Reply(200, "text/plain", text, 0);
    }

    Reply cutShort() {
      return new Reply(status, type, body, 100);
    }
  }

  /** The call is such as "GET jobs/1?limit=2". */
  record Request(String call, String authorization, String body) {}

  final List<Request> requests = new CopyOnWriteArrayList<>();
  private final Map<String, Queue<Reply>> replies = new ConcurrentHashMap<>();
  private final HttpServer server;

  private StubServer(HttpServer server) {
    this.server = server;
    server.createContext("/", this::answer);
    server.start();
  }

  static StubServer http() {
    try {
      return new StubServer(HttpServer.create(anyLoopbackPort(), 0));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static StubServer https(SSLContext identity) throws IOException {
    HttpsServer server = HttpsServer.create(anyLoopbackPort(), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(identity));
    return new StubServer(server);
  }

  private static InetSocketAddress anyLoopbackPort() {
    return new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
  }

  int port() {
    return server.getAddress().getPort();
  }

  String url() {
    return (server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:" + port();
  }

  /** The route, such as "GET jobs/1", gets these replies in turn, and then the last one again. */
  StubServer on(String route, Reply... inTurn) {
    replies.put(route, new ConcurrentLinkedQueue<>(List.of(inTurn)));
    return this;
  }

  List<String> calls() {
    return requests.stream().map(Request::call).toList();
  }

  private void answer(HttpExchange exchange) throws IOException {
    String call =
        exchange.getRequestMethod()
            + " "
            + exchange.getRequestURI().toString().replace("/archivar/api/v1/", "");
    requests.add(
        new Request(
            call,
            exchange.getRequestHeaders().getFirst("Authorization"),
            new String(exchange.getRequestBody().readAllBytes(), UTF_8)));
    Queue<Reply> prepared = replies.get(call.split("\\?", 2)[0]);
    Reply reply =
        prepared == null
            ? Reply.problem(404, "{'detail': 'the stub has no such route'}")
            : prepared.size() > 1 ? prepared.remove() : prepared.element();
    byte[] body = reply.body().getBytes(UTF_8);
    exchange.getResponseHeaders().set("Content-Type", reply.type());
    exchange.sendResponseHeaders(reply.status(), (long) body.length + reply.missingBytes());
    exchange.getResponseBody().write(body);
    exchange.getResponseBody().flush();
    exchange.close();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
