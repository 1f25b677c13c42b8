package org.archivar.core.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Remote;
import org.jspecify.annotations.Nullable;

/** What the remotes say of their archives, as the REST API shows it, under the ids of this node. */
public final class RemoteDirectory {
  /** What readers need to show a variable. */
  private static final List<String> DESCRIPTION =
      List.of("name", "type", "unit", "identification", "comment", "texts", "states", "display");

  private final Configuration configuration;
  private final Canvass canvass;

  RemoteDirectory(Configuration configuration, Canvass canvass) {
    this.configuration = configuration;
    this.canvass = canvass;
  }

  /**
   * Those of all remotes. One that is away stands in the list itself, so that nobody takes the list
   * for complete.
   */
  public List<JsonNode> archives(@Nullable String group, boolean brief) {
    Map<String, String> parameters =
        new HashMap<>(Map.of("local", "true", "brief", String.valueOf(brief)));
    if (group != null) {
      parameters.put("group", group);
    }
    List<JsonNode> all = new ArrayList<>();
    for (Canvass.Outcome<ArrayNode> outcome :
        canvass.ask(
            configuration.remotes().values(),
            peer -> named(peer, peer.get("archives" + query(parameters))))) {
      if (outcome.reply() != null) {
        outcome.reply().forEach(all::add);
      } else {
        Remote remote = outcome.peer().remote();
        ObjectNode away =
            RemoteCodec.JSON
                .createObjectNode()
                .put("id", remote.here(Remote.ALL))
                .put("name", remote.alias())
                .put("state", "unreachable")
                .put("fault", requireNonNull(outcome.away()).getMessage());
        away.putArray("groups");
        away.putArray("variables");
        all.add(away);
      }
    }
    return all;
  }

  /** Each remote, and with its archives how they record and what their variables are. */
  public List<JsonNode> remotes() {
    return canvass.ask(configuration.remotes().values(), RemoteDirectory::describe).stream()
        .<JsonNode>map(
            outcome -> {
              Remote remote = outcome.peer().remote();
              ObjectNode view =
                  RemoteCodec.JSON
                      .createObjectNode()
                      .put("alias", remote.alias())
                      .put("url", remote.url().toString())
                      .put("fault", outcome.away() == null ? null : outcome.away().getMessage());
              Stream.of("archives", "recordings", "variables").forEach(view::putArray);
              return outcome.reply() == null ? view : view.setAll(outcome.reply());
            })
        .toList();
  }

  private static ObjectNode describe(Peer peer) {
    ObjectNode description =
        RemoteCodec.JSON
            .createObjectNode()
            .set("archives", named(peer, peer.get("archives?local=true")));
    JsonNode document = peer.get("config?format=json");
    for (JsonNode archive : document.path("archives")) {
      ObjectNode entry = object(peer, archive).retain("id", "variables", "recording");
      rename(peer, entry, "id");
      rename(peer, object(peer, entry.path("recording")), "source");
      description.withArray("recordings").add(entry);
    }
    document
        .path("variables")
        .forEach(
            variable ->
                description.withArray("variables").add(object(peer, variable).retain(DESCRIPTION)));
    return description;
  }

  /**
   * What the archive's node answers to a GET; empty for an archive of this node.
   *
   * @param below the rest of the route, such as {@code /cycles}
   */
  public Optional<JsonNode> relay(String id, String below, Map<String, String> parameters) {
    return configuration
        .remoteOf(id)
        .map(
            remote -> {
              Peer peer = new Peer(remote, canvass.transport());
              JsonNode answer =
                  peer.get("archives/" + remote.there(id) + below + query(parameters));
              return below.isEmpty() ? namedArchive(peer, answer) : answer;
            });
  }

  private static String query(Map<String, String> parameters) {
    return parameters.isEmpty()
        ? ""
        : parameters.entrySet().stream()
            .map(
                pair ->
                    URLEncoder.encode(pair.getKey(), UTF_8)
                        + "="
                        + URLEncoder.encode(pair.getValue(), UTF_8))
            .collect(Collectors.joining("&", "?", ""));
  }

  private static ArrayNode named(Peer peer, JsonNode archives) {
    if (!(archives instanceof ArrayNode list)) {
      throw peer.garbled();
    }
    list.forEach(archive -> namedArchive(peer, archive));
    return list;
  }

  private static JsonNode namedArchive(Peer peer, JsonNode archive) {
    rename(peer, object(peer, archive), "id");
    rename(peer, object(peer, archive), "source");
    return archive;
  }

  private static void rename(Peer peer, ObjectNode holder, String key) {
    if (holder.hasNonNull(key)) {
      holder.put(key, peer.remote().here(holder.get(key).asText()));
    }
  }

  private static ObjectNode object(Peer peer, JsonNode node) {
    if (node instanceof ObjectNode object) {
      return object;
    }
    throw peer.garbled();
  }
}
