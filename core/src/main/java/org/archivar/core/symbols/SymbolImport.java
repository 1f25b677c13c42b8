package org.archivar.core.symbols;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.ConfigDocument;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.model.Connection;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.DataType;

/**
 * Brings a connection's variables in line with its symbols. A variable is known by its address, so
 * it keeps its name and all else that an engineer gave it; only its type follows the PLC.
 */
public final class SymbolImport {
  static final String ADDRESS_TOO_LONG =
      "the address is longer than " + Variable.MAX_ADDRESS + " characters";

  /** The preview, and the document that it describes. */
  public record Outcome(Preview preview, ConfigDocument document) {}

  private final ConfigDocument before;
  private final DriverRules rules;
  private final PlcSymbols symbols;
  private final Connection connection;
  private final Map<String, ObjectNode> entries;
  private final Map<String, List<Variable>> byAddress = new LinkedHashMap<>();
  private final Set<String> takenNames = new HashSet<>();
  private final VariableEdit edit = new VariableEdit();
  private final Preview preview =
      new Preview(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());

  private SymbolImport(
      ConfigDocument before, DriverRules rules, String connection, PlcSymbols symbols) {
    this.symbols = symbols;
    String declarations = symbols.declarations();
    this.before = before;
    this.rules = rules;
    Connection stored = before.configuration().connection(connection);
    // The new addresses are in the new declarations.
    this.connection = declarations == null ? stored : stored.declaring(declarations);
    entries = VariableEdit.entries(before);
    for (Variable variable : before.configuration().variables().values()) {
      takenNames.add(variable.name());
      takenNames.addAll(variable.formerNames());
      if (variable.source() != null && variable.source().connection().equals(connection)) {
        byAddress
            .computeIfAbsent(keyOf(variable.source().address()), address -> new ArrayList<>())
            .add(variable);
      }
    }
  }

  public static Outcome of(
      ConfigDocument document,
      DriverRules rules,
      String connection,
      PlcSymbols symbols,
      NameFilter filter,
      boolean removeObsolete) {
    SymbolImport run = new SymbolImport(document, rules, connection, symbols);
    run.findObsolete(filter, removeObsolete);
    Set<String> seen = new HashSet<>();
    for (PlcSymbol symbol : symbols.symbols()) {
      if (seen.add(symbol.address())
          && (filter.matches(symbol.name())
              || filter.matches(symbol.address())
              || filter.matches(run.prefixed(symbol.name())))) {
        run.take(symbol);
      }
    }
    if (symbols.declarations() != null) {
      run.declare(symbols.declarations());
    }
    return new Outcome(run.preview, run.edit.applyTo(document, rules));
  }

  private void findObsolete(NameFilter filter, boolean remove) {
    Set<String> offered =
        symbols.symbols().stream()
            .map(symbol -> keyOf(symbol.address()))
            .collect(Collectors.toSet());
    byAddress.forEach(
        (key, variables) -> {
          for (Variable variable : offered.contains(key) ? List.<Variable>of() : variables) {
            String address = requireNonNull(variable.source()).address();
            if (symbols.covers().test(address)
                && (filter.matches(address) || filter.matches(variable.name()))) {
              preview
                  .obsolete()
                  .add(
                      new Preview.Entry(
                          variable.name(),
                          address,
                          requireNonNull(variable.source()).type(),
                          remove ? Preview.State.REMOVED : Preview.State.OBSOLETE));
              if (remove) {
                edit.remove(variable.name());
                takenNames.remove(variable.name());
              }
            }
          }
        });
  }

  /** The driver knows which spellings of an address name the same symbol. */
  private String keyOf(String address) {
    return rules.addressKey(connection, address);
  }

  private void take(PlcSymbol symbol) {
    DataType type = symbol.type();
    List<Variable> existing = byAddress.get(keyOf(symbol.address()));
    if (type == null) {
      preview.skipped().add(symbol);
    } else if (existing != null) {
      existing.forEach(variable -> update(variable, symbol.address(), type));
    } else {
      String name = prefixed(symbol.name());
      fault(name, symbol.address(), type)
          .ifPresentOrElse(
              reason -> preview.skipped().add(symbol.skip(reason)),
              () -> add(name, symbol.address(), type));
    }
  }

  private void update(Variable variable, String address, DataType type) {
    boolean changed = requireNonNull(variable.source()).type() != type;
    if (changed) {
      edit.put(
          Refusal.quote(variable.name()) + " is now a " + type,
          requireNonNull(entries.get(variable.name())).put("type", type.name()));
    }
    preview
        .variables()
        .add(
            new Preview.Entry(
                variable.name(),
                address,
                type,
                changed ? Preview.State.CHANGED : Preview.State.UNCHANGED));
  }

  private void add(String name, String address, DataType type) {
    takenNames.add(name);
    edit.put(
        name,
        JsonNodeFactory.instance
            .objectNode()
            .put("name", name)
            .put("type", type.name())
            .put("connection", connection.name())
            .put("address", address));
    preview.variables().add(new Preview.Entry(name, address, type, Preview.State.NEW));
  }

  private Optional<String> fault(String name, String address, DataType type) {
    if (name.codePointCount(0, name.length()) > Variable.MAX_NAME) {
      return Optional.of(
          "the name is longer than "
              + Variable.MAX_NAME
              + " characters; add the variable under a shorter one");
    }
    if (!Variable.isName(name)) {
      return Optional.of("the name is blank or holds a control character");
    }
    if (takenNames.contains(name)) {
      return Optional.of(
          "another variable has or had the name "
              + Refusal.quote(name)
              + "; give the connection an alias");
    }
    return address.length() > Variable.MAX_ADDRESS
        ? Optional.of(ADDRESS_TOO_LONG)
        : rules
            .addressFault(connection, new Variable.Source(connection.name(), address, type, null))
            .map(fault -> "the address " + fault);
  }

  /** A dot joins the alias to the name, unless one of them brings a separator. */
  private String prefixed(String name) {
    String alias = connection.alias();
    return alias.isEmpty()
            || name.startsWith(".")
            || !Character.isLetterOrDigit(alias.codePointBefore(alias.length()))
        ? alias + name
        : alias + "." + name;
  }

  private void declare(String declarations) {
    for (JsonNode entry : before.tree().path("connections")) {
      if (entry.path("name").asText().equals(connection.name())) {
        edit.putConnection(((ObjectNode) entry).put(Connection.DECLARATIONS, declarations));
      }
    }
  }
}
