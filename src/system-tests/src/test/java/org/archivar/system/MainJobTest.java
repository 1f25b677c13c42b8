package org.archivar.system;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.archivar.system.rig.Places;
import org.archivar.system.rig.Replay;
import org.archivar.system.rig.Server;
import org.junit.jupiter.api.Test;

class MainJobTest {
  @Test
  void generatedSeriesIsRecordedAndExportedExactly() {
    Replay.generated().recordAndCheck(Server.shared().admin, "G");
  }

  @Test
  void pumpTestBedIsRecordedAndExportedExactly() throws IOException {
    Path file = Places.DATA.resolve("skab/valve1/0.csv");
    assumeTrue(Files.exists(file), "needs the SKAB data in ARCHIVAR_TEST_DATA");
    Replay.skab(file).recordAndCheck(Server.shared().admin, "K");
  }
}
