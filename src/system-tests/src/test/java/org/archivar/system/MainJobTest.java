package org.archivar.system;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.archivar.system.rig.Server;
import org.archivar.system.rig.TableReplay;
import org.archivar.system.rig.TestEnvironment;
import org.junit.jupiter.api.Test;

class MainJobTest {
  @Test
  void generatedSeriesIsRecordedAndExportedExactly() {
    TableReplay.generated().recordAndCheck(Server.shared().admin, "G");
  }

  @Test
  void pumpTestBedIsRecordedAndExportedExactly() throws IOException {
    Path file = TestEnvironment.DATA.resolve("skab/valve1/0.csv");
    assumeTrue(Files.exists(file), "needs the SKAB data in ARCHIVAR_TEST_DATA");
    TableReplay.skab(file).recordAndCheck(Server.shared().admin, "K");
  }
}
