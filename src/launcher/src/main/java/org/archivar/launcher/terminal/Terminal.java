package org.archivar.launcher.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.BufferedWriter;
import java.io.Console;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a command answers: in words for people, or with {@code --json} for scripts. */
public final class Terminal {
  public static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
  private static final Pattern HIGH_CONTROL = Pattern.compile("[\\x7F-\\x9F]");

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  @Option(
      names = "--progress",
      description = "Show progress on standard error even if the output is redirected.")
  private boolean alwaysProgress;

  @GuardedBy("this")
  private @Nullable Long shownAt;

  @GuardedBy("this")
  private int shownLength;

  private final ProcessContext context;

  public Terminal(ProcessContext context) {
    this.context = context;
  }

  public boolean wantsJson() {
    return json;
  }

  public boolean isInteractive() {
    return context.console() != null;
  }

  /**
   * Shows progress. On a console, one line rewrites itself. Otherwise {@code --progress} prints a
   * line each second.
   */
  public synchronized void progress(String text) {
    long now = TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    if (shownAt != null && now - shownAt < (isInteractive() ? 200 : 1000)) {
      return;
    }
    shownAt = now;
    if (isInteractive()) {
      String line = plain(text);
      context.err().print("\r" + line + " ".repeat(Math.max(0, shownLength - line.length())));
      shownLength = line.length();
    } else if (alwaysProgress) {
      context.err().println(plain(text));
    }
  }

  /** Shows progress that is never skipped, since it may stay for a long time. */
  public synchronized void stage(String text) {
    shownAt = null;
    progress(text);
  }

  public synchronized void endProgress() {
    context.err().print(shownLength == 0 ? "" : "\r" + " ".repeat(shownLength) + "\r");
    shownLength = 0;
  }

  public void result(JsonNode data, List<String> lines) {
    endProgress();
    if (json) {
      context
          .out()
          .writeBytes((safeJson(data.toPrettyString()) + System.lineSeparator()).getBytes(UTF_8));
    } else {
      lines.forEach(line -> context.out().println(plain(line)));
    }
    context.out().flush();
  }

  /** Prints an error or a warning on standard error, so that it stays out of the data. */
  public void complain(String line) {
    endProgress();
    context.err().println("archivar: " + plain(line));
  }

  /**
   * The writer for data. It reports a full disk or a closed pipe, and writes UTF-8 unless it goes
   * to a console.
   */
  public Writer output() {
    Console console = context.console();
    return new BufferedWriter(
        new OutputStreamWriter(context.rawOut(), console == null ? UTF_8 : console.charset()),
        1 << 16);
  }

  /**
   * Replaces control characters, so that names from a file or a server cannot steer the terminal.
   */
  public static String plain(String text) {
    return CONTROL.matcher(text).replaceAll("?");
  }

  /** Escapes the control characters that JSON allows, since some terminals obey them. */
  public static String safeJson(String json) {
    return HIGH_CONTROL
        .matcher(json)
        .replaceAll(found -> "\\\\u" + HexFormat.of().toHexDigits(found.group().charAt(0)));
  }
}
