package org.archivar.launcher.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** Stops an archive. */
@Command(
    name = "stop",
    description = "Stops an archive, and ends its lot.",
    footer = "  archivar stop L1")
public final class StopCommand extends ClientCommand {
  @Parameters(index = "0", paramLabel = "ARCHIVE", description = "The archive's id.")
  private String archive;

  @Override
  ClientExitCode run() throws IOException, InterruptedException {
    JsonNode state = server.post(ApiRoute.ofArchive(archive, "/stop"));
    terminal.result(state, List.of(StatusCommand.brief(state)));
    return ClientExitCode.DONE;
  }
}
