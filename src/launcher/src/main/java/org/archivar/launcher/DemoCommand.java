package org.archivar.launcher;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.archivar.demo.DemoPlant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Runs the server beside the demo plant. */
@Command(
    name = "demo",
    description = "Runs the server with a simulated plant behind a real OPC UA server.")
final class DemoCommand implements Callable<Integer> {
  @Mixin private ServerOptions options;

  @Override
  public Integer call() throws IOException, InterruptedException {
    options.checkConfig(false);
    // From Java 24 on, the plant's Netty would otherwise greet a newcomer with four warnings.
    System.setProperty("io.netty.noUnsafe", "true");
    Path data = options.dataFolder("demo-data");
    try (PayaraProcess server = new PayaraProcess(options, data);
        DemoPlant plant = new DemoPlant(data.resolve("archives"))) {
      List<String> properties = new ArrayList<>();
      properties.add(
          "-Darchivar.demo="
              + Files.writeString(server.scratch().resolve("demo.yaml"), plant.configuration()));
      if (plant.correction().isPresent()) {
        properties.add("-Darchivar.demo.archive=" + DemoPlant.CORRECTED_ARCHIVE);
        properties.add(
            "-Darchivar.demo.correction="
                + Files.writeString(
                    server.scratch().resolve("correction.yaml"), plant.correction().get()));
      }
      options.context.out().println("The demo plant is at " + plant.url());
      return server.run(properties);
    }
  }
}
