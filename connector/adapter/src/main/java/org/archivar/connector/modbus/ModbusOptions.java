package org.archivar.connector.modbus;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.archivar.connector.api.DriverDescription;
import org.archivar.connector.api.DriverDescription.Ability;
import org.archivar.connector.api.DriverDescription.UrlForm;
import org.archivar.connector.api.DriverLabel;
import org.archivar.connector.api.DriverOption;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.driver.InvalidDataException;
import org.archivar.connector.driver.MemorySpan;
import org.archivar.connector.driver.OptionBuilder;
import org.archivar.connector.driver.OptionReader;
import org.archivar.connector.driver.PlcStrings;
import org.archivar.connector.driver.PlcUrl;

/**
 * The options of the Modbus driver: their declarations, and their values for one connection.
 *
 * @param rewritesBits whether a bit is written by reading its register and writing that back
 * @param probe what is read to see that an idle device still answers
 */
record ModbusOptions(
    PlcUrl url,
    int unitId,
    RegisterOrder order,
    Charset encoding,
    int maxGap,
    boolean rewritesBits,
    MemorySpan probe,
    Map<String, String> faults) {

  private static final DriverOption UNIT_ID =
      OptionBuilder.integer("unitId", 0, 255)
          .byDefault(1)
          .label("Unit identifier", "Geräteadresse")
          .describedAs("the unit identifier. Default: {default}.");
  private static final DriverOption BYTE_ORDER =
      OptionBuilder.choice(
              "byteOrder", Stream.of(RegisterOrder.values()).map(Enum::name).toArray(String[]::new))
          .byDefault(RegisterOrder.ABCD)
          .label("Byte order", "Bytefolge")
          .describedAs("the order of a value's bytes in its registers. Default: {default}.");
  private static final DriverOption MAX_GAP =
      OptionBuilder.integer("maxGap", 0, 123)
          .byDefault(16)
          .label("Largest gap read", "Größte gelesene Lücke")
          .describedAs(
              "how many unwanted registers or coils are read to save a request. Default:"
                  + " {default}.");
  private static final DriverOption BIT_WRITE =
      OptionBuilder.choice("bitWrite", "mask", "rewrite")
          .byDefault("mask")
          .label("Writing bits", "Bits schreiben")
          .describedAs(
              "write a register's bit with function 22 (mask, the default), or read the register"
                  + " and write it back.");
  private static final DriverOption PROBE_ADDRESS =
      OptionBuilder.string("probeAddress")
          .byDefault("holding:0")
          .label("Probe address", "Prüfadresse")
          .describedAs("what is read to see that the device answers. Default: {default}.");

  static final DriverDescription DRIVER =
      new DriverDescription(
          "modbus",
          DriverLabel.of("Modbus TCP"),
          new UrlForm("modbus", 502, false, "modbus://plc:502"),
          Set.of(Ability.POLLS, Ability.WRITES, Ability.MEMORY),
          List.of(PlcStrings.ENCODING, UNIT_ID, BYTE_ORDER, MAX_GAP, BIT_WRITE, PROBE_ADDRESS));

  static ModbusOptions of(PlcSettings settings) {
    OptionReader options = new OptionReader(settings, DRIVER);
    return new ModbusOptions(
        options.url(),
        options.integer(UNIT_ID),
        RegisterOrder.valueOf(options.choice(BYTE_ORDER)),
        PlcStrings.encoding(options),
        options.integer(MAX_GAP),
        options.choice(BIT_WRITE).equals("rewrite"),
        probe(options),
        options.faults());
  }

  private static MemorySpan probe(OptionReader options) {
    try {
      return ModbusAddress.unit(requireNonNull(options.text(PROBE_ADDRESS)));
    } catch (InvalidDataException e) {
      options.fault(PROBE_ADDRESS, e.cause());
      return new MemorySpan(ModbusTable.HOLDING.area(), 0, 1);
    }
  }
}
