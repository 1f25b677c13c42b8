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

  /** Each as "loopback:port" or "open:port". */
  public static List<String> listening(ProcessHandle process) throws IOException {
    assumeTrue(Files.exists(Path.of("/proc/net/tcp")), "needs Linux");
    Set<String> sockets = new HashSet<>();
    try (Stream<Path> descriptors = Files.list(Path.of("/proc/" + process.pid() + "/fd"))) {
      for (Path descriptor : descriptors.toList()) {
        try {
          sockets.add(Files.readSymbolicLink(descriptor).toString());
        } catch (NoSuchFileException closedMeanwhile) {
          sockets.add("closed");
        }
      }
    }
    List<String> listening = new ArrayList<>();
    for (Path table :
        Stream.of("tcp", "tcp6")
            .map(Path.of("/proc/net")::resolve)
            .filter(Files::exists)
            .toList()) {
      for (String line : Files.readAllLines(table)) {
        String[] fields = line.strip().split("[ :]+", -1);
        if (fields[5].equals("0A") && sockets.contains("socket:[" + fields[13] + "]")) {
          listening.add(
              (LOOPBACK.contains(fields[1]) ? "loopback:" : "open:")
                  + Integer.parseInt(fields[2], 16));
        }
      }
    }
    return listening;
  }
}
