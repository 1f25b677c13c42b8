package org.archivar.connector.s7;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.archivar.connector.api.DriverDescription;
import org.archivar.connector.api.DriverDescription.Ability;
import org.archivar.connector.api.DriverDescription.UrlForm;
import org.archivar.connector.api.DriverLabel;
import org.archivar.connector.api.DriverOption;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.driver.OptionBuilder;
import org.archivar.connector.driver.OptionReader;
import org.archivar.connector.driver.PlcStrings;
import org.archivar.connector.driver.PlcUrl;

/**
 * The options of the S7 driver: their declarations, and their values for one connection.
 *
 * @param tsap the CPU's access point: kind of connection, rack and slot
 */
record S7Options(PlcUrl url, int tsap, Charset encoding, Map<String, String> faults) {
  /** In the order of their numbers in a TSAP, from 1. */
  private static final List<String> RESOURCES = List.of("pg", "op", "basic");

  private static final DriverOption RACK =
      OptionBuilder.integer("rack", 0, 7)
          .byDefault(0)
          .label("Rack", "Rack")
          .describedAs("the CPU's rack. Default: {default}.");
  private static final DriverOption SLOT =
      OptionBuilder.integer("slot", 0, 31)
          .byDefault(1)
          .label("Slot", "Steckplatz")
          .describedAs("the CPU's slot. Default: {default}; an S7-300 usually has 2.");
  private static final DriverOption CONNECTION_TYPE =
      OptionBuilder.choice("connectionType", RESOURCES.toArray(String[]::new))
          .byDefault("pg")
          .label("Connection resource", "Verbindungsressource")
          .describedAs("which of the CPU's connection resources is taken. Default: {default}.");

  static final DriverDescription DRIVER =
      new DriverDescription(
          "s7",
          DriverLabel.of("Siemens S7"),
          new UrlForm("s7", 102, false, "s7://plc"),
          Set.of(Ability.POLLS, Ability.WRITES, Ability.MEMORY),
          List.of(PlcStrings.ENCODING, RACK, SLOT, CONNECTION_TYPE));

  static S7Options of(PlcSettings settings) {
    OptionReader options = new OptionReader(settings, DRIVER);
    int resource = 1 + RESOURCES.indexOf(options.choice(CONNECTION_TYPE));
    return new S7Options(
        options.url(),
        (resource << 8) | (options.integer(RACK) << 5) | options.integer(SLOT),
        PlcStrings.encoding(options),
        options.faults());
  }
}
