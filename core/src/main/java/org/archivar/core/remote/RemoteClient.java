package org.archivar.core.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.IOException;
import java.util.List;
import org.archivar.core.base.Refusal;
import org.archivar.core.model.Remote;
import org.archivar.core.query.Warning;
import org.archivar.core.sample.Lot;
import org.jspecify.annotations.Nullable;

/** Sends requests to one remote. Whatever goes wrong becomes a refusal that names the remote. */
record RemoteClient(Remote remote, Transport transport) {
  <T> T ask(RemoteRequest request, Class<T> type) throws IOException {
    byte[] body = send(RemoteCodec.ROUTE, RemoteCodec.request(request));
    try {
      return RemoteCodec.reply(body, type);
    } catch (Refusal refusal) {
      throw forCaller(refusal);
    } catch (IOException e) {
      throw garbled();
    }
  }

  /** Returns what a route of the remote's REST API answers. */
  JsonNode get(String route) {
    JsonNode answer = json(send(route, null));
    if (!answer.isContainerNode()) {
      throw garbled();
    }
    return answer;
  }

  private byte[] send(String route, byte @Nullable [] body) {
    Transport.Response response;
    try {
      response = transport.send(remote, route, body);
    } catch (IOException e) {
      throw unreachable("is away: " + e.getMessage());
    }
    if (response.status() == 200) {
      return response.body();
    }
    if (response.status() == 401 || response.status() == 403) {
      throw unreachable("does not accept the token; make a viewer's token there, and set it here");
    }
    JsonNode problem = json(response.body());
    String detail = problem.path("detail").asText();
    // A query is refused inside its reply. So for a query, a status means that it was not even
    // read.
    if (body == null
        && route.startsWith("archives/")
        && !detail.isEmpty()
        && List.of(404, 422).contains(response.status())) {
      throw forCaller(response.status() == 404 ? Refusal.unknown(detail) : Refusal.invalid(detail));
    }
    throw unreachable(
        "answers with status "
            + response.status()
            + (detail.isEmpty() ? "" : ", " + Refusal.quote(detail))
            + (response.status() < 500
                ? "; check the url, and that both nodes run the same version"
                : ""));
  }

  private static JsonNode json(byte[] body) {
    try {
      return RemoteCodec.JSON.readTree(body);
    } catch (IOException e) {
      return MissingNode.getInstance();
    }
  }

  /** A fault of the request stays one. A failure of the remote is reported as the remote's. */
  private Refusal forCaller(Refusal refusal) {
    return switch (refusal.reason()) {
      case INVALID, UNKNOWN, CONFLICT, TOO_LARGE -> refusal.at("remote " + remote.alias());
      default -> unreachable("has failed: " + refusal.getMessage());
    };
  }

  Refusal garbled() {
    return unreachable("has broken off its answer, or sent one that cannot be read");
  }

  private Refusal unreachable(String how) {
    return new Refusal(Refusal.Reason.REMOTE_AWAY, remote + " " + how);
  }

  List<Warning> named(List<Warning> warnings) {
    return warnings.stream()
        .map(each -> new Warning(each.kind(), "remote " + remote.alias() + ": " + each.detail()))
        .toList();
  }

  /**
   * Puts the remote's alias before the lot's id. Two nodes have the same id if one got the lot from
   * the other.
   */
  Lot named(Lot lot) {
    return new Lot(
        remote.withAlias(lot.id()),
        lot.revision(),
        lot.name(),
        lot.namedByClient(),
        lot.span(),
        lot.attributes());
  }
}
