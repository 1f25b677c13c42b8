package org.archivar.core.symbols;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The symbols of a PLC, from a symbol file or from browsing the PLC.
 *
 * @param covers whether a variable with this address would have to be among the symbols
 * @param declarations the text of a network variable list, to be kept with the connection
 */
public record PlcSymbols(
    List<PlcSymbol> symbols, Predicate<String> covers, @Nullable String declarations) {
  /**
   * All symbols of some applications. They do not cover other applications or namespaces. Nor do
   * they cover addresses of another form, which may name the same nodes.
   */
  public static PlcSymbols ofApplications(List<PlcSymbol> symbols) {
    Set<String> roots =
        symbols.stream().map(symbol -> root(symbol.address())).collect(Collectors.toSet());
    return new PlcSymbols(symbols, address -> roots.contains(root(address)), null);
  }

  /** The symbols of a part of the program. They cannot show that a variable is obsolete. */
  public static PlcSymbols ofBranch(List<PlcSymbol> symbols) {
    return new PlcSymbols(symbols, address -> false, null);
  }

  private static String root(String address) {
    return address.split(address.contains(";") ? ";" : "\\.", 2)[0];
  }

  /**
   * The symbols of a network variable list. They cover all addresses but the connection's own
   * statistics.
   */
  public static PlcSymbols ofDeclarations(List<PlcSymbol> symbols, String declarations) {
    return new PlcSymbols(symbols, address -> !address.startsWith("$"), declarations);
  }
}
