package org.archivar.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.archivar.connector.jca.BuiltInDrivers;
import org.archivar.core.config.common.DriverDeclaration;
import org.archivar.ejb.plc.AdapterRules;
import org.junit.jupiter.api.Test;

/** Core keeps a copy of the drivers' declarations, since the command line has no drivers. */
class BundledDriversTest {
  private static final Path COPY =
      Path.of("../../core/src/main/resources/org/archivar/core/config/common/drivers.json");

  @Test
  void copyInCoreIsWhatTheDriversDeclare() throws IOException {
    List<DriverDeclaration> declared = AdapterRules.declarations(BuiltInDrivers.descriptions());
    ObjectMapper json = new ObjectMapper();
    if ("1".equals(System.getenv("ARCHIVAR_REGENERATE"))) {
      DefaultPrettyPrinter lines =
          new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n"));
      Files.writeString(COPY, json.writer(lines).writeValueAsString(declared) + "\n");
    }

    assertThat(json.readValue(COPY.toFile(), DriverDeclaration[].class))
        .as("run this test and then ReleasedSchemasTest with ARCHIVAR_REGENERATE=1")
        .containsExactlyElementsOf(declared);
  }
}
