package org.archivar.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs the server in the foreground. */
@Command(
    name = "serve",
    description = "Runs the server until it is stopped.",
    footer = "%nExample: archivar serve --data /srv/archivar --config plant.yaml")
final class ServeCommand implements Callable<Integer> {
  @Mixin private ServerOptions options;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Path data = options.dataFolder("data");
    options.checkConfig(!options.catalogue.isOn() && !Files.exists(data.resolve("catalogue")));
    try (PayaraProcess server = new PayaraProcess(options, data)) {
      return server.run(List.of());
    }
  }
}
