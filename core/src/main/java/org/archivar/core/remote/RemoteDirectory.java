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

/** Describes the archives of the remotes as the REST API shows them, under the ids of this node. */
public final class RemoteDirectory {
  /** The keys that readers need to show a variable. */
  private static final List<String> DESCRIPTION =
      List.of("name", "type", "unit", "identification", "comment", "texts", "states", "display");

  private final Configuration configuration;
  private final RemoteFanOut fanOut;

  RemoteDirectory(Configuration configuration, RemoteFanOut fanOut) {
    this.configuration = configuration;
    this.fanOut = fanOut;
  }

  /**
   * Returns the archives of all remotes. An unreachable remote has an entry of its own, so that
   * nobody takes the list for complete.
   */
  public List<JsonNode> archives(@Nullable String group, boolean brief) {
    Map<String, String> parameters =
        new HashMap<>(Map.of("local", "true", "brief", String.valueOf(brief)));
    if (group != null) {
      parameters.put("group", group);
    }
    List<JsonNode> all = new ArrayList<>();
    for (RemoteFanOut.Outcome<ArrayNode> outcome :
        fanOut.ask(
            configuration.remotes().values(),
            client -> named(client, client.get("archives" + query(parameters))))) {
      if (outcome.reply() != null) {
        outcome.reply().forEach(all::add);
      } else {
        Remote remote = outcome.client().remote();
        ObjectNode placeholder =
            RemoteCodec.JSON
                .createObjectNode()
                .put("id", remote.withAlias(Remote.ALL))
                .put("name", remote.alias())
                .put("state", "unreachable")
                .put("fault", requireNonNull(outcome.failure()).getMessage());
        placeholder.putArray("groups");
        placeholder.putArray("variables");
        all.add(placeholder);
      }
    }
    return all;
  }

  /** Returns each remote with its archives, how they record, and their variables. */
  public List<JsonNode> remotes() {
    return fanOut.ask(configuration.remotes().values(), RemoteDirectory::describe).stream()
        .<JsonNode>map(
            outcome -> {
              Remote remote = outcome.client().remote();
              ObjectNode view =
                  RemoteCodec.JSON
                      .createObjectNode()
                      .put("alias", remote.alias())
                      .put("url", remote.url().toString())
                      .put(
                          "fault",
                          outcome.failure() == null ? null : outcome.failure().getMessage());
              Stream.of("archives", "recordings", "variables").forEach(view::putArray);
              return outcome.reply() == null ? view : view.setAll(outcome.reply());
            })
        .toList();
  }

  private static ObjectNode describe(RemoteClient client) {
    ObjectNode description =
        RemoteCodec.JSON
            .createObjectNode()
            .set("archives", named(client, client.get("archives?local=true")));
    JsonNode document = client.get("config?format=json");
    for (JsonNode archive : document.path("archives")) {
      ObjectNode entry = object(client, archive).retain("id", "variables", "recording");
      rename(client, entry, "id");
      rename(client, object(client, entry.path("recording")), "source");
      description.withArray("recordings").add(entry);
    }
    document
        .path("variables")
        .forEach(
            variable ->
                description
                    .withArray("variables")
                    .add(object(client, variable).retain(DESCRIPTION)));
    return description;
  }

  /**
   * Returns what the archive's node answers to a GET, or nothing for an archive of this node.
   *
   * @param below the rest of the route, such as {@code /cycles}
   */
  public Optional<JsonNode> relay(String id, String below, Map<String, String> parameters) {
    return configuration
        .remoteOf(id)
        .map(
            remote -> {
              RemoteClient client = new RemoteClient(remote, fanOut.transport());
              JsonNode answer =
                  client.get("archives/" + remote.withoutAlias(id) + below + query(parameters));
              return below.isEmpty() ? namedArchive(client, answer) : answer;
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

  private static ArrayNode named(RemoteClient client, JsonNode archives) {
    if (!(archives instanceof ArrayNode list)) {
      throw client.garbled();
    }
    list.forEach(archive -> namedArchive(client, archive));
    return list;
  }

  private static JsonNode namedArchive(RemoteClient client, JsonNode archive) {
    rename(client, object(client, archive), "id");
    rename(client, object(client, archive), "source");
    return archive;
  }

  private static void rename(RemoteClient client, ObjectNode holder, String key) {
    if (holder.hasNonNull(key)) {
      holder.put(key, client.remote().withAlias(holder.get(key).asText()));
    }
  }

  private static ObjectNode object(RemoteClient client, JsonNode node) {
    if (node instanceof ObjectNode object) {
      return object;
    }
    throw client.garbled();
  }
}
