package org.archivar.core.app;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.archivar.core.access.Caller;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.text.TextFiles;
import org.archivar.core.catalogue.Role;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.model.Connection;
import org.archivar.core.plc.Plcs;
import org.archivar.core.symbols.NameFilter;
import org.archivar.core.symbols.PlcSymbol;
import org.archivar.core.symbols.PlcSymbols;
import org.archivar.core.symbols.Preview;
import org.archivar.core.symbols.SymbolFile;
import org.archivar.core.symbols.SymbolImport;
import org.archivar.core.symbols.lists.ListFormat;
import org.archivar.core.symbols.lists.ListImport;

/** Makes variables from a PLC's symbols, and imports and exports variable lists. */
public final class SymbolService {

  /** What a list changes, and which of its columns were not read. */
  public record ListResult(List<ConfigDocument.Change> changes, List<String> ignoredColumns) {}

  private final ConfigurationEditor editor;
  private final Plcs plcs;

  public SymbolService(ConfigurationEditor editor, Plcs plcs) {
    this.editor = editor;
    this.plcs = plcs;
  }

  public Preview importSymbols(Caller caller, SymbolRequest request) throws IOException {
    caller.require(Role.ENGINEER);
    NameFilter filter = new NameFilter(request.filters());
    // Before the configuration is locked, since walking a PLC can take long.
    PlcSymbols symbols =
        symbolsOf(
            editor.document().configuration().connection(request.connection()),
            request.file().bytes(SymbolFile.MAX_BYTES),
            request);
    AtomicReference<Preview> preview = new AtomicReference<>();
    editor.edit(
        caller,
        (document, rules) -> {
          SymbolImport.Outcome outcome =
              SymbolImport.of(
                  document, rules, request.connection(), symbols, filter, request.removeObsolete());
          preview.set(outcome.preview());
          return outcome.document();
        },
        request.dryRun());
    return requireNonNull(preview.get());
  }

  private PlcSymbols symbolsOf(Connection connection, byte[] file, SymbolRequest request) {
    boolean declared = plcs.takesDeclarations(connection.driver());
    if (request.parent() != null && (declared || file.length > 0)) {
      throw Refusal.invalid("parent is for browsing a PLC; use filter to import a part of a file");
    }
    if (request.addressPrefix() != null && (declared || file.length == 0)) {
      throw Refusal.invalid("addressPrefix is for a .SYM_XML file of CODESYS V2.3");
    }
    if (declared) {
      String declarations =
          file.length > 0
              ? TextFiles.decode(file)
              : connection.options().get(Connection.DECLARATIONS);
      if (declarations == null) {
        throw Refusal.invalid(
            "the connection has no declarations yet; send a .gvl export or the VAR_GLOBAL text");
      }
      return PlcSymbols.ofDeclarations(plcs.declared(connection, declarations), declarations);
    }
    if (file.length > 0) {
      return PlcSymbols.ofApplications(SymbolFile.read(file, request.addressPrefix()));
    }
    if (request.parent() != null && request.removeObsolete()) {
      throw Refusal.invalid(
          "removeObsolete needs all symbols; leave out parent, and narrow it with filter");
    }
    List<PlcSymbol> found = plcs.symbols(connection.name(), request.parent());
    return request.parent() == null ? PlcSymbols.ofApplications(found) : PlcSymbols.ofBranch(found);
  }

  public ListResult importList(Caller caller, VariableListRequest request) throws IOException {
    caller.require(Role.ENGINEER);
    ListImport list =
        ListImport.read(request.file().bytes(ListImport.MAX_BYTES), request.encoding());
    return new ListResult(
        editor.edit(
            caller,
            (document, rules) -> list.applyTo(document, rules, request.connection()),
            request.dryRun()),
        list.ignoredColumns());
  }

  public byte[] exportList(Caller caller, ListFormat format, List<String> filters) {
    caller.require(Role.VIEWER);
    return format.export(editor.document(), new NameFilter(filters));
  }
}
