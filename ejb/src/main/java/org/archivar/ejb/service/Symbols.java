package org.archivar.ejb.service;

import static java.util.Objects.requireNonNull;

import jakarta.ejb.Stateless;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.archivar.connector.api.Symbol;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.text.TextFiles;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.model.Connection;
import org.archivar.core.sample.DataType;
import org.archivar.core.symbols.NameFilter;
import org.archivar.core.symbols.PlcSymbol;
import org.archivar.core.symbols.PlcSymbols;
import org.archivar.core.symbols.Preview;
import org.archivar.core.symbols.SymbolFile;
import org.archivar.core.symbols.SymbolImport;
import org.archivar.core.symbols.lists.ListFormat;
import org.archivar.core.symbols.lists.ListImport;
import org.archivar.ejb.access.Needs;
import org.archivar.ejb.access.Service;
import org.archivar.ejb.catalogue.Role;
import org.archivar.ejb.plant.Plant;
import org.archivar.ejb.plant.Plcs;
import org.jspecify.annotations.Nullable;

/** Makes variables from a PLC's symbols, and imports and exports variable lists. */
@Stateless
@TransactionManagement(TransactionManagementType.BEAN)
public class Symbols extends Service {
  private static final String NETWORK_VARIABLES = "codesys-nvl";

  @Inject private Plant plant;
  @Inject private Plcs plcs;

  /**
   * How to import symbols.
   *
   * @param parent where to start in the PLC, when there is no file
   * @param addressPrefix what goes before the paths of a V2.3 file
   */
  public record Options(
      List<String> filters,
      @Nullable String parent,
      @Nullable String addressPrefix,
      boolean removeObsolete,
      boolean dryRun) {}

  /** What a list changes, and which of its columns were not read. */
  public record ListResult(List<ConfigDocument.Change> changes, List<String> ignoredColumns) {}

  /** From the file, or from the PLC itself if the body is empty. */
  @Needs(Role.ENGINEER)
  public Preview importSymbols(String connection, Body body, Options options) throws IOException {
    NameFilter filter = new NameFilter(options.filters());
    // Before the configuration is locked, since walking a PLC can take long.
    PlcSymbols offer =
        offer(plant.document().configuration().connection(connection), body.read(), options);
    AtomicReference<Preview> preview = new AtomicReference<>();
    plant.reconfigure(
        caller(),
        (document, rules) -> {
          SymbolImport.Outcome outcome =
              SymbolImport.of(document, rules, connection, offer, filter, options.removeObsolete());
          preview.set(outcome.preview());
          return outcome.document();
        },
        options.dryRun());
    return requireNonNull(preview.get());
  }

  private PlcSymbols offer(Connection connection, byte[] file, Options options) {
    boolean declared = connection.driver().equals(NETWORK_VARIABLES);
    if (options.parent() != null && (declared || file.length > 0)) {
      throw Refusal.invalid("parent is for browsing a PLC; use filter to import a part of a file");
    }
    if (options.addressPrefix() != null && (declared || file.length == 0)) {
      throw Refusal.invalid("addressPrefix is for a .SYM_XML file of CODESYS V2.3");
    }
    if (declared) {
      String declarations =
          file.length > 0 ? TextFiles.decode(file) : connection.options().get("declarations");
      if (declarations == null) {
        throw Refusal.invalid(
            "the connection has no declarations yet; send a .gvl export or the VAR_GLOBAL text");
      }
      return PlcSymbols.ofDeclarations(
          converted(plcs.declared(connection, declarations)), declarations);
    }
    if (file.length > 0) {
      return PlcSymbols.ofApplications(SymbolFile.read(file, options.addressPrefix()));
    }
    if (options.parent() != null && options.removeObsolete()) {
      throw Refusal.invalid(
          "removeObsolete needs all symbols; leave out parent, and narrow it with filter");
    }
    List<PlcSymbol> found = converted(plcs.symbols(connection.name(), options.parent()));
    return options.parent() == null ? PlcSymbols.ofApplications(found) : PlcSymbols.ofBranch(found);
  }

  private static List<PlcSymbol> converted(List<Symbol> symbols) {
    return symbols.stream()
        .map(
            symbol ->
                new PlcSymbol(
                    symbol.name(),
                    symbol.address(),
                    symbol.type() == null ? null : DataType.valueOf(symbol.type().name()),
                    symbol.skipped()))
        .toList();
  }

  @Needs(Role.ENGINEER)
  public ListResult importList(
      Body body, @Nullable String encoding, @Nullable String connection, boolean dryRun)
      throws IOException {
    ListImport list = ListImport.read(body.read(), encoding);
    return new ListResult(
        plant.reconfigure(
            caller(), (document, rules) -> list.applyTo(document, rules, connection), dryRun),
        list.ignoredColumns());
  }

  @Needs(Role.VIEWER)
  public byte[] exportList(ListFormat format, List<String> filters) {
    return format.export(plant.document(), new NameFilter(filters));
  }
}
