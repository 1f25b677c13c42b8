package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.archivar.system.rig.ChildProcess;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each release leaves a data folder, with what it answered from it. Every later one must answer the
 * same.
 */
class ReleasedDataTest {
  static final Path FOLDER = TestEnvironment.CHECKOUT.resolve("src/system-tests/released");
  static final String ANSWERS = "answers.json";
  static final String USER = "shift";

  static List<Path> releases() throws IOException {
    try (Stream<Path> zips = Files.list(FOLDER)) {
      return zips.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("releases")
  void dataFolderOfAReleaseOpensWhole(Path zip) throws IOException {
    Path data = TestEnvironment.scratch("released");
    try (ZipInputStream in = new ZipInputStream(Files.newInputStream(zip))) {
      for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
        Files.createDirectories(data.resolve(entry.getName()).getParent());
        Files.copy(in, data.resolve(entry.getName()));
      }
    }
    try (Server server = Server.startOn(data)) {
      ChildProcess.JSON
          .readTree(data.resolve(ANSWERS).toFile())
          .properties()
          .forEach(
              answer ->
                  assertHolds(
                      answer.getKey(), server.admin.get(answer.getKey()), answer.getValue()));
      assertThat(server.admin.as(USER, Client.PASSWORD).get("archives")).isNotEmpty();
      assertThat(server.admin.get("audit/verify").get("intact").asBoolean()).isTrue();
      assertThat(server.admin.get("health").get("warnings")).isEmpty();
    }
    try (ChildProcess verify = Server.archivar("verify", data)) {
      assertThat(verify.exitCode()).withFailMessage(verify::output).isZero();
    }
  }

  /** A later version may say more about a thing, but nothing else. */
  private static void assertHolds(String where, JsonNode now, JsonNode then) {
    if (then.isObject()) {
      then.properties()
          .forEach(
              field ->
                  assertHolds(
                      where + " " + field.getKey(), now.path(field.getKey()), field.getValue()));
    } else if (then.isArray()) {
      assertThat(now).as(where).hasSameSizeAs(then);
      IntStream.range(0, then.size())
          .forEach(i -> assertHolds(where + " " + i, now.path(i), then.get(i)));
    } else {
      assertThat(now.toString()).as(where).isEqualTo(then.toString());
    }
  }
}
