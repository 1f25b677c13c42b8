package org.archivar.launcher.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.archivar.launcher.terminal.Terminal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Starts an archive, or a lot. */
@Command(
    name = "start",
    description = "Starts an archive, with a lot if one is named.",
    footer = {
      "  archivar start A1",
      "  archivar start L1 --lot 2025-117 --attribute order=4711 --attribute recipe=B"
    })
public final class StartCommand extends ClientCommand {
  @Parameters(index = "0", paramLabel = "ARCHIVE", description = "The archive's id.")
  private String archive;

  @Option(names = "--lot", paramLabel = "NAME", description = "The lot's name.")
  private @Nullable String lot;

  @Option(
      names = "--attribute",
      paramLabel = "KEY=VALUE",
      description = "An attribute of the lot. Repeatable.")
  private Map<String, String> attributes = new LinkedHashMap<>();

  @Override
  ClientExitCode run() throws IOException, InterruptedException {
    ObjectNode body = Terminal.JSON.createObjectNode();
    if (lot != null) {
      body.put("lot", lot);
    }
    attributes.forEach((key, value) -> body.withObjectProperty("attributes").put(key, value));
    JsonNode state =
        server.post(ApiRoute.ofArchive(archive, "/start"), Terminal.JSON.writeValueAsBytes(body));
    terminal.result(state, List.of(StatusCommand.brief(state)));
    return ClientExitCode.DONE;
  }
}
