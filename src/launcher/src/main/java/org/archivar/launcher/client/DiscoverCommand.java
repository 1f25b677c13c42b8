package org.archivar.launcher.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Has a running server ask OPC UA servers for their endpoints. */
@Command(
    name = "discover",
    description =
        "Lists the OPC UA endpoints of the named hosts, or the servers that a discovery server"
            + " knows.",
    footer = "  archivar discover plc1 opc.tcp://plc2:4841")
public final class DiscoverCommand extends ClientCommand {
  @Parameters(
      paramLabel = "HOST",
      arity = "1..*",
      description = "A host, host:port or opc.tcp URL.")
  private List<String> hosts;

  @Override
  ClientExitCode run() throws IOException, InterruptedException {
    JsonNode answers = server.get(ApiRoute.of("discover").with("url", hosts));
    List<String> lines = new ArrayList<>();
    for (JsonNode host : answers) {
      lines.add(
          host.get("url").asText()
              + (host.hasNonNull("error") ? ": " + host.get("error").asText() : ""));
      host.get("endpoints").forEach(endpoint -> lines.add(line(endpoint)));
    }
    terminal.result(answers, lines);
    return answers.valueStream().anyMatch(host -> host.hasNonNull("error"))
        ? ClientExitCode.REFUSED
        : ClientExitCode.DONE;
  }

  private static String line(JsonNode endpoint) {
    String offer =
        endpoint.hasNonNull("security")
            ? endpoint.get("security").asText()
                + " ("
                + endpoint.get("policy").asText()
                + "), login: "
                + endpoint
                    .get("logins")
                    .valueStream()
                    .map(JsonNode::asText)
                    .collect(Collectors.joining(" or "))
            : "registered; name it to see its endpoints";

    return "  "
        + endpoint.get("server").asText()
        + "  "
        + endpoint.get("url").asText()
        + "  "
        + offer;
  }
}
