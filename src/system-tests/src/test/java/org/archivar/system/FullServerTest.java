package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.archivar.system.rig.Client;
import org.archivar.system.rig.FullServer;
import org.archivar.system.rig.Places;
import org.archivar.system.rig.Replay;
import org.archivar.system.rig.Sockets;
import org.junit.jupiter.api.Test;

class FullServerTest {
  @Test
  void earRecordsAndAnswersRestAndSoapAndUndeploysCleanly() throws IOException {
    try (FullServer server = new FullServer()) {
      server.asadmin("deploy", Places.CHECKOUT.resolve("ear/server/target/archivar.ear"));
      Replay.generated().recordAndCheck(server.admin, "G");
      assertThat(server.admin.anonymous().refusal("GET", "archives", "")).startsWith("401");
      assertThat(server.admin.anonymous().send("GET", "../../", "").body())
          .contains("<title>Archivar</title>");
      assertThat(Sockets.listening(server.jvm()))
          .isNotEmpty()
          .allMatch(socket -> socket.startsWith("loopback"));
      List<JsonNode> recorded = server.admin.samples("G1", "");

      server.asadmin("undeploy", "archivar");
      Client.eventually(
          () ->
              assertThat(server.asadmin("generate-jvm-report", "--type", "thread"))
                  .contains("java.lang.Thread")
                  .doesNotContain("org.archivar", "io.netty", "org.eclipse.milo"));
      server.asadmin("deploy", Places.CHECKOUT.resolve("ear/server/target/archivar.ear"));
      assertThat(server.admin.samples("G1", "")).isEqualTo(recorded);
    }
  }
}
