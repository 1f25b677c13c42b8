package org.archivar.launcher.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.launcher.terminal.Terminal;
import picocli.CommandLine.Command;

/** Shows the state of a server, its archives and its connections. */
@Command(
    name = "status",
    description = "Shows the server's health, its archives and its connections.",
    footer = {
      "  archivar status",
      "  archivar status --url https://historian:8443 --ca-file historian.pem --json"
    })
public final class StatusCommand extends ClientCommand {
  @Override
  ClientExitCode run() throws IOException, InterruptedException {
    // Ask for the archives first, since health answers without a login too.
    JsonNode archives = server.get(ApiRoute.of("archives"));
    ObjectNode health = Terminal.JSON.createObjectNode();
    server.health().properties().forEach(field -> health.set(field.getKey(), field.getValue()));
    health.set("archives", archives);
    List<String> lines = new ArrayList<>();
    lines.add(
        server.url()
            + " is "
            + text(health, "status")
            + ", with "
            + (health.path("freeBytes").asLong() >> 20)
            + " MiB free");
    if (health.has("pair")) {
      JsonNode pair = health.path("pair");
      lines.add(
          "Node "
              + text(pair, "node")
              + " is "
              + text(pair, "role")
              + ", its partner "
              + text(pair, "partner"));
    }
    lines.addAll(
        table("ARCHIVE", archives, "id", "name", "state", "mode", "since", "lot", "fault"));
    lines.addAll(
        table(
            "CONNECTION",
            health.path("connections"),
            "name",
            "driver",
            "state",
            "mode",
            "variables",
            "error"));
    terminal.result(health, lines);
    ClientExitCode exit =
        warn(health.path("warnings").valueStream().map(JsonNode::asText).toList());
    return text(health, "status").equals("UP") ? exit : ClientExitCode.REFUSED;
  }

  private static List<String> table(String title, JsonNode entries, String... keys) {
    if (entries.isEmpty()) {
      return List.of();
    }
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        Stream.concat(
                Stream.of(title), Stream.of(keys).skip(1).map(key -> key.toUpperCase(Locale.ROOT)))
            .toList());
    entries.forEach(entry -> rows.add(Stream.of(keys).map(key -> text(entry, key)).toList()));
    String format =
        IntStream.range(0, keys.length)
            .mapToObj(
                column ->
                    "%-"
                        + rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(1)
                        + "s")
            .collect(Collectors.joining("  "));
    return Stream.concat(
            Stream.of(""),
            rows.stream().map(row -> format.formatted(row.toArray()).stripTrailing()))
        .toList();
  }

  /** One archive in a sentence. */
  static String brief(JsonNode archive) {
    return "Archive "
        + text(archive, "id")
        + " is "
        + text(archive, "state")
        + (archive.hasNonNull("lot") ? ", lot " + text(archive, "lot") : "");
  }
}
