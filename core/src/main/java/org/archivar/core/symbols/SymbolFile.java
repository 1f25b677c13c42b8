package org.archivar.core.symbols;

import static java.util.Objects.requireNonNullElse;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.common.DriverDeclaration;
import org.archivar.core.model.Connection;
import org.jspecify.annotations.Nullable;

/** Reads a symbol file of either generation of CODESYS. */
public final class SymbolFile {
  public static final int MAX_BYTES = 64 << 20;

  private static final String EXPECTED =
      "expected the XML symbol configuration of CODESYS V3, or a .SYM_XML file of V2.3";

  private SymbolFile() {}

  private static Refusal networkVariableListRefusal() {
    return Refusal.invalid(
        "this is a network variable list; import it into a connection with the driver "
            + DriverDeclaration.bundled().stream()
                .filter(
                    driver ->
                        driver.options().stream()
                            .anyMatch(option -> option.name().equals(Connection.DECLARATIONS)))
                .map(DriverDeclaration::name)
                .collect(Collectors.joining(" or ")));
  }

  /** The prefix stands for the application, which the paths of V2.3 lack. */
  public static List<PlcSymbol> read(byte[] file, @Nullable String addressPrefix) {
    if (!XmlElement.isXml(file)) {
      boolean declarations =
          new String(file, 0, Math.min(file.length, 4096), StandardCharsets.ISO_8859_1)
              .replace("\0", "")
              .toUpperCase(Locale.ROOT)
              .contains("VAR_GLOBAL");
      throw declarations
          ? networkVariableListRefusal()
          : new Refusal(Refusal.Reason.MALFORMED, "line 1: the file is not XML; " + EXPECTED);
    }
    XmlElement root = XmlElement.parse(file);
    return switch (root.name()) {
      case "Symbolconfiguration" -> {
        if (addressPrefix != null) {
          throw Refusal.invalid(
              "addressPrefix is for files of V2.3; a V3 file has whole addresses");
        }
        yield SymbolConfiguration.read(root);
      }
      case "CoDeSysSymbolTable" ->
          SymbolTable.read(root, requireNonNullElse(addressPrefix, "Application."));
      case "GVL" -> throw networkVariableListRefusal();
      default -> throw root.fault("does not begin a symbol file; " + EXPECTED);
    };
  }
}
