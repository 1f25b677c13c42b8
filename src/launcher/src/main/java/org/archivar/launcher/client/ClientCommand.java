package org.archivar.launcher.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.archivar.core.config.InvalidConfiguration;
import org.archivar.launcher.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;

/**
 * What all client commands share: the connection to the server, the terminal, and the exit codes.
 */
@Command(
    abbreviateSynopsis = true,
    sortOptions = false,
    exitCodeListHeading = "%nExit codes:%n",
    footerHeading = "%nExamples:%n")
public abstract class ClientCommand implements Callable<Integer> {
  @Mixin ServerConnection server;
  @Mixin Terminal terminal;

  abstract ClientExitCode run() throws IOException, InterruptedException;

  /** Adds the options and help texts that annotations cannot express. */
  public void complete(CommandSpec spec) {
    Map<String, String> codes = new LinkedHashMap<>();
    Stream.of(ClientExitCode.values())
        .forEach(exit -> codes.put(String.valueOf(exit.code), exit.meaning));
    spec.usageMessage().exitCodeList(codes);
  }

  @Override
  public final Integer call() throws IOException, InterruptedException {
    return run().code;
  }

  /** Reports a failure, and returns its exit code. */
  public int report(Exception failure, String cause) {
    ClientExitCode exit =
        failure instanceof CommandFailure known ? known.exit : ClientExitCode.REFUSED;
    List<InvalidConfiguration.Fault> faults =
        failure instanceof InvalidConfiguration invalid ? invalid.faults() : List.of();
    if (!faults.isEmpty()) {
      faults.forEach(fault -> terminal.complain(fault.toString()));
    } else if (!cause.equals("Broken pipe")) { // A reader such as head has all it wants.
      terminal.complain(cause);
    }
    if (!hasBegunToAnswer()) {
      terminal.result(
          Terminal.JSON
              .createObjectNode()
              .put("exitCode", exit.code)
              .put("detail", cause)
              .set("errors", Terminal.JSON.valueToTree(faults)),
          List.of());
    }
    return exit.code;
  }

  boolean hasBegunToAnswer() {
    return false;
  }

  ClientExitCode warn(Collection<String> warnings) {
    warnings.forEach(warning -> terminal.complain("warning: " + warning));
    return warnings.isEmpty() ? ClientExitCode.DONE : ClientExitCode.INCOMPLETE;
  }

  /** Returns the empty string for a key that is null or missing. */
  static String text(JsonNode object, String key) {
    return object.hasNonNull(key) ? object.get(key).asText() : "";
  }
}
