package org.archivar.system.rig;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process that a test has started. It is ended with the test run at the latest. */
public class ChildProcess implements AutoCloseable {
  public static final ObjectMapper JSON = new ObjectMapper();

  /**
   * JVM options for a server that runs too briefly for the optimizing compiler and G1 to pay off.
   */
  public static final String SHORT_LIVED_JVM = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  /**
   * Also skips bytecode verification, which is a sixth of a start. The shared server still
   * verifies.
   */
  public static final String QUICK_START =
      SHORT_LIVED_JVM + " -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote";

  private final Process process;
  private final Path output = TestEnvironment.scratch("process").resolve("output.txt");
  private int answered;

  public ChildProcess(Map<String, String> environment, Object... command) {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
            .redirectErrorStream(true)
            .redirectOutput(output.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("ARCHIVAR_"));
    builder.environment().putAll(environment);
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Runtime.getRuntime().addShutdownHook(new Thread(this::kill));
  }

  public String output() {
    try {
      return new String(Files.readAllBytes(output), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Waits for the pattern in what the process prints after the last match, and returns its first
   * group.
   */
  public String awaitOutput(String pattern) {
    Matcher matcher = Pattern.compile(pattern).matcher("");
    await()
        .atMost(Duration.ofMinutes(4))
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(10))
        .until(() -> !process.isAlive() || matcher.reset(output()).find(answered));
    assertThat(matcher.reset(output()).find(answered))
        .withFailMessage(() -> "The process ended with:\n" + output())
        .isTrue();
    answered = matcher.end();
    return matcher.group(1);
  }

  /** Sends a command to one of the peers' scripts, and returns its answer. */
  public JsonNode call(String command, Object... keysAndValues) {
    ObjectNode request = JSON.createObjectNode().put("do", command);
    for (int i = 0; i < keysAndValues.length; i += 2) {
      request.set((String) keysAndValues[i], JSON.valueToTree(keysAndValues[i + 1]));
    }
    try {
      process.getOutputStream().write((request + "\n").getBytes(UTF_8));
      process.getOutputStream().flush();
      return JSON.readTree(awaitOutput("(?m)^= (.*)\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(output(), e);
    }
  }

  public ProcessHandle handle() {
    return process.toHandle();
  }

  public int exitCode() {
    return process.onExit().orTimeout(4, TimeUnit.MINUTES).join().exitValue();
  }

  /** Sends SIGKILL, to the descendants first, so that no process has a chance to tidy up. */
  public void kill() {
    if (process.isAlive()) {
      List<ProcessHandle> children = process.descendants().toList();
      children.forEach(ProcessHandle::destroyForcibly);
      children.forEach(
          child ->
              await()
                  .pollInSameThread()
                  .pollDelay(Duration.ZERO)
                  .pollInterval(Duration.ofMillis(10))
                  .atMost(Duration.ofSeconds(30))
                  .until(() -> child.info().command().isEmpty()));
      process.destroyForcibly().onExit().join();
    }
  }

  @Override
  public void close() {
    kill();
  }
}
