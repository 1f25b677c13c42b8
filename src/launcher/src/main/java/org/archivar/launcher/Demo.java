package org.archivar.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.archivar.demo.DemoPlant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs the server beside the demo plant. */
@Command(
    name = "demo",
    description = "Runs the server with a simulated plant behind a real OPC UA server.")
final class Demo implements Callable<Integer> {
  @Mixin private ServerOptions options;

  @Override
  public Integer call() throws IOException, InterruptedException {
    options.checkConfig(false);
    try (MicroServer server = new MicroServer(options, options.dataFolder("demo-data"));
        DemoPlant plant = new DemoPlant()) {
      Path document =
          Files.writeString(server.scratch().resolve("demo.yaml"), plant.configuration());
      System.out.println("The demo plant is at " + plant.url());
      return server.run(List.of("-Darchivar.demo=" + document));
    }
  }
}
