package org.archivar.system.rig;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What a process listens on, as Linux tells it. */
public final class Sockets {
  private static final List<String> LOOPBACK =
      List.of("0100007F", "0000000000000000FFFF00000100007F");

  private Sockets() {}

  /** The files and sockets that the process has open. */
  public static Set<String> descriptors(ProcessHandle process) throws IOException {
    assumeTrue(Files.exists(Path.of("/proc/net/tcp")), "needs Linux");
    Set<String> open = new HashSet<>();
    try (Stream<Path> descriptors = Files.list(Path.of("/proc/" + process.pid() + "/fd"))) {
      for (Path descriptor : descriptors.toList()) {
        try {
          open.add(Files.readSymbolicLink(descriptor).toString());
        } catch (NoSuchFileException closedMeanwhile) {
          open.add("closed");
        }
      }
    }
    return open;
  }

  /** The listening sockets, each as "loopback:port" or "open:port". */
  public static List<String> listening(ProcessHandle process) throws IOException {
    return rows(process).stream()
        .filter(fields -> fields[5].equals("0A"))
        .map(
            fields ->
                (LOOPBACK.contains(fields[1]) ? "loopback:" : "open:")
                    + Integer.parseInt(fields[2], 16))
        .toList();
  }

  /** The remote ports of the process's connections. */
  public static List<Integer> connectedPorts(ProcessHandle process) throws IOException {
    return rows(process).stream().map(fields -> Integer.parseInt(fields[4], 16)).toList();
  }

  private static List<String[]> rows(ProcessHandle process) throws IOException {
    Set<String> sockets = descriptors(process);
    List<String[]> rows = new ArrayList<>();
    for (Path table :
        Stream.of("tcp", "tcp6")
            .map(Path.of("/proc/net")::resolve)
            .filter(Files::exists)
            .toList()) {
      for (String line : Files.readAllLines(table)) {
        String[] fields = line.strip().split("[ :]+", -1);
        if (fields.length > 13 && sockets.contains("socket:[" + fields[13] + "]")) {
          rows.add(fields);
        }
      }
    }
    return rows;
  }
}
