package org.archivar.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import picocli.CommandLine.Option;

/** How a command answers: in words for people, or with {@code --json} for scripts. */
final class Terminal {
  static final ObjectMapper JSON = new ObjectMapper();

  @Option(names = "--json", description = "Print the result as JSON.")
  private boolean json;

  private long shownAt;
  private int shownLength;

  /** One line that rewrites itself, and only where a person is watching. */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22
  void progress(String text) {
    if (System.console() != null && System.nanoTime() - shownAt > 200_000_000L) {
      shownAt = System.nanoTime();
      shownLength = text.length();
      System.err.print("\r" + text);
    }
  }

  void result(JsonNode data, List<String> lines) {
    System.err.print(shownLength == 0 ? "" : "\r" + " ".repeat(shownLength) + "\r");
    if (json) {
      System.out.writeBytes((data.toPrettyString() + System.lineSeparator()).getBytes(UTF_8));
    } else {
      // Names in a file must not be able to steer the terminal.
      lines.forEach(line -> System.out.println(line.replaceAll("\\p{Cc}", "?")));
    }
    System.out.flush();
  }
}
