package org.archivar.benchmarks.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.archivar.benchmarks.measure.Measure;

/** One Kafka broker on loopback, with three partitions to a topic. */
final class LocalBroker implements AutoCloseable {
  private final int port = ServerUnderLoad.freePort();
  private final Path folder;
  private final Process process;

  LocalBroker(Path folder) throws IOException, InterruptedException {
    this.folder = Files.createDirectories(folder);
    String settings =
        Files.write(
                folder.resolve("broker.properties"),
                List.of(
                    "node.id=1",
                    "process.roles=broker,controller",
                    "controller.listener.names=CONTROLLER",
                    "controller.quorum.voters=1@127.0.0.1:%1$d\nlisteners=CONTROLLER://127.0.0.1:%1$d,PLAINTEXT://%2$s"
                        .formatted(ServerUnderLoad.freePort(), address()),
                    "log.dirs=" + folder.resolve("topics"),
                    "num.partitions=3",
                    "offsets.topic.replication.factor=1"))
            .toString();
    Measure.check(
        java("kafka.tools.StorageTool", "format", "-t", "archivar-benchmark-001", "-c", settings)
                .waitFor()
            == 0,
        "the broker's folder cannot be formatted");
    process = java("kafka.Kafka", settings);
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
  }

  private Process java(String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-cp",
                "src/benchmarks/target/broker/*:src/benchmarks/target/lib/*"));
    command.addAll(List.of(arguments));
    return new ProcessBuilder(command)
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("output.txt").toFile())
        .start();
  }

  String address() {
    return "127.0.0.1:" + port;
  }

  /** The size of the topic's messages, without the indexes, which are sparse files. */
  long bytesOf(String topic) throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("topics"))) {
      return files
          .filter(file -> file.toString().matches(".*/" + topic + "-\\d+/\\d+\\.log"))
          .mapToLong(file -> file.toFile().length())
          .sum();
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
