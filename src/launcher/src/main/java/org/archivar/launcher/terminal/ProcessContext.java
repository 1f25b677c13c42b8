package org.archivar.launcher.terminal;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a command takes from the process that runs it. A command or a group of options gets it by
 * having a constructor that takes it. Tests hand in their own.
 *
 * @param workingFolder where the default data folders are looked for
 * @param rawOut standard output too, but unlike {@code out} it reports a full disk or a closed pipe
 * @param console null unless a person is watching
 * @param atExit takes work that must be done however the process ends, also by Ctrl+C
 */
public record ProcessContext(
    Map<String, String> environment,
    Path workingFolder,
    PrintStream out,
    OutputStream rawOut,
    PrintStream err,
    @Nullable Console console,
    Consumer<Runnable> atExit) {

  public static ProcessContext ofThisProcess() {
    return new ProcessContext(
        System.getenv(),
        Path.of(""),
        System.out,
        new FileOutputStream(FileDescriptor.out),
        System.err,
        System.console(),
        work -> Runtime.getRuntime().addShutdownHook(new Thread(work)));
  }

  /** The value of an environment variable; empty if it is not set. */
  public String variable(String name) {
    return environment.getOrDefault(name, "");
  }

  /** Leaves the environment out, which may hold passwords. */
  @Override
  public String toString() {
    return "process in " + workingFolder.toAbsolutePath();
  }
}
