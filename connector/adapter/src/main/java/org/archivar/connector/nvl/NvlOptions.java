package org.archivar.connector.nvl;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.archivar.connector.api.DriverDescription;
import org.archivar.connector.api.DriverDescription.Ability;
import org.archivar.connector.api.DriverDescription.UrlForm;
import org.archivar.connector.api.DriverLabel;
import org.archivar.connector.api.DriverOption;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.driver.InvalidDataException;
import org.archivar.connector.driver.OptionBuilder;
import org.archivar.connector.driver.OptionReader;
import org.archivar.connector.driver.PlcStrings;
import org.archivar.connector.driver.PlcUrl;
import org.jspecify.annotations.Nullable;

/**
 * The options of the NVL driver: their declarations, and their values for one connection.
 *
 * @param sender the only host that is listened to; null for any
 */
record NvlOptions(
    PlcUrl url,
    PacketLayout layout,
    int listId,
    @Nullable String sender,
    Charset encoding,
    Map<String, String> faults) {
  static final DriverOption DECLARATIONS =
      OptionBuilder.multiline("declarations")
          .label("Declarations", "Deklarationen")
          .describedAs("a whole .gvl export, or the text from VAR_GLOBAL to END_VAR.");
  private static final DriverOption LIST_ID =
      OptionBuilder.integer("listId", 0, 0xFFFF)
          .label("List identifier", "Listenkennung")
          .describedAs("the list's identifier. Default: that in the export.");
  private static final DriverOption SENDER =
      OptionBuilder.string("sender")
          .label("Only from host", "Nur von Host")
          .describedAs("the only host to take telegrams from. Default: any.");

  static final DriverDescription DRIVER =
      new DriverDescription(
          "codesys-nvl",
          new DriverLabel("CODESYS network variables", "CODESYS-Netzwerkvariablen"),
          new UrlForm("udp", 1202, false, "udp://0.0.0.0:1202 to listen on"),
          Set.of(Ability.REPORTS, Ability.DECLARES),
          List.of(PlcStrings.ENCODING, DECLARATIONS, LIST_ID, SENDER));

  private static final int NO_ID = -1;

  static NvlOptions of(PlcSettings settings, ListCache lists) {
    OptionReader options = new OptionReader(settings, DRIVER);
    PlcUrl url = options.url();
    if (settings.secondaryUrl() != null) {
      options.urlFault(
          "a list has no secondaryUrl; give each PLC of a pair a connection with its own sender");
    }
    NetworkVariableList list = new NetworkVariableList(new PacketLayout(), OptionalInt.of(0));
    try {
      list = lists.read(options.text(DECLARATIONS));
    } catch (InvalidDataException e) {
      options.fault(DECLARATIONS, e.cause());
    }
    int listId = options.integer(LIST_ID, list.id().orElse(NO_ID));
    if (listId == NO_ID) {
      options.fault(LIST_ID, "is required, since the declarations do not tell it");
    }
    String sender = options.text(SENDER);
    if (sender != null
        && !sender.matches("[\\w.-]+|[\\p{XDigit}.]*:[\\p{XDigit}.]*:[\\p{XDigit}:.]*")) {
      options.fault(SENDER, "expected the PLC's address or host name, such as 192.168.0.10");
    }
    return new NvlOptions(
        url, list.layout(), listId, sender, PlcStrings.encoding(options), options.faults());
  }
}
