package org.archivar.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.archivar.launcher.terminal.ProcessContext;

/** Runs commands in this JVM, with an environment and a working folder of the test's own. */
final class Shell {
  /** What a command printed on standard output and on standard error. */
  record Output(String out, String err) {}

  final Map<String, String> environment = new HashMap<>();
  private final Path folder;

  Shell(Path folder) {
    this.folder = folder;
  }

  /** Fails unless the command ends with this exit code. */
  Output run(int exitCode, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    List<Runnable> atExit = new ArrayList<>();
    int code =
        Archivar.run(
            new ProcessContext(
                environment,
                folder,
                new PrintStream(out, true, UTF_8),
                out,
                new PrintStream(err, true, UTF_8),
                null,
                atExit::add),
            Stream.of(arguments).map(Object::toString).toArray(String[]::new));
    atExit.forEach(Runnable::run);
    Output output = new Output(out.toString(UTF_8), err.toString(UTF_8));
    assertThat(code).as("exit code after %s", output).isEqualTo(exitCode);
    return output;
  }
}
