package org.archivar.core.config;

import static org.archivar.core.keys.Key.Trait.NAMES_VARIABLE;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.common.PlantTypes;
import org.archivar.core.config.common.References;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.KeyType;
import org.archivar.core.model.Conditioning;
import org.archivar.core.model.Variable;

/** Reads and collects the variables of one archive. */
final class MemberReader {
  private static final Key<String> NAME =
      Key.of("name", PlantTypes.NAME.unparsed(), "Name", "Name", "The variable.")
          .required()
          .with(NAMES_VARIABLE);
  private static final Key<List<Aggregate>> FUNCTIONS =
      Key.of(
          "functions",
          PlantTypes.FUNCTIONS,
          "Functions",
          "Funktionen",
          "In an aggregation archive, this variable's own functions.");
  private static final KeyGroup MEMBER =
      KeyGroup.of(
              "member", "A variable's name, alone or with its conditioning or its functions.", NAME)
          .plus(ConditioningReader.KEYS)
          .plus(List.of(FUNCTIONS))
          .orBareName();

  static final Key<List<Fields>> VARIABLES =
      Key.of(
          "variables",
          new KeyType.GroupList("variable", MEMBER),
          "Variables",
          "Variablen",
          "Its variables. Only the modes aggregate and kafka may leave them out.");

  private final Fields archive;
  private final References references;
  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private final Map<String, Conditioning> conditioning = new HashMap<>();

  MemberReader(Fields archive, References references) {
    this.archive = archive;
    this.references = references;
  }

  void readWithConditioning() {
    for (Fields.Item item : archive.items(VARIABLES)) {
      Optional<Variable> variable =
          item.node().isObject() ? readConditioned(item.fields()) : item.name(references::named);
      variable.ifPresent(known -> addListed(item, known));
    }
  }

  private Optional<Variable> readConditioned(Fields member) {
    Optional<Variable> variable = member.find(NAME, references::named);
    variable.ifPresent(
        known -> {
          conditioning.compute(
              known.name(),
              (name, earlier) -> new ConditioningReader(member, references).read(known));
          member.refuseRest();
        });
    return variable;
  }

  /** Returns the functions that each variable lists for itself. */
  Map<String, List<Aggregate>> readWithFunctions(Function<String, Variable> resolve) {
    Map<String, List<Aggregate>> functions = new HashMap<>();
    for (Fields.Item item : archive.items(VARIABLES)) {
      item.name(resolve)
          .ifPresent(
              variable -> {
                addListed(item, variable);
                Fields member = item.fields();
                member.checkRequired();
                functions.put(variable.name(), member.get(FUNCTIONS).stream().distinct().toList());
                member.refuseRest();
              });
    }
    return functions;
  }

  private void addListed(Fields.Item item, Variable variable) {
    if (variables.put(variable.name(), variable) != null) {
      item.fault(Refusal.quote(variable.name()) + " is in this archive twice");
    }
  }

  void add(Variable variable) {
    variables.putIfAbsent(variable.name(), variable);
  }

  /** Gives each variable its own hysteresis, unless the archive sets one for it. */
  void inheritHysteresis() {
    for (Variable variable : variables.values()) {
      Conditioning own = conditioning.getOrDefault(variable.name(), Conditioning.NONE);
      if (variable.hysteresis() != null && own.hysteresis() == null) {
        conditioning.put(variable.name(), own.withHysteresis(variable.hysteresis()));
      }
    }
  }

  List<Variable> variables() {
    return List.copyOf(variables.values());
  }

  Set<String> names() {
    return Set.copyOf(variables.keySet());
  }

  Map<String, Conditioning> conditioning() {
    return Map.copyOf(conditioning);
  }
}
