package org.archivar.core.config;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.config.common.PlantTypes;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.KeyType;
import org.archivar.core.keys.Types;
import org.archivar.core.model.Conditioning;
import org.archivar.core.model.Connection;
import org.archivar.core.model.Scale;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Value;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/** Reads the variables. */
record VariableReader(Map<String, Connection> connections, DriverRules rules) {
  private static final String LANGUAGE = "^[a-z]{2,3}(-\\w{2,8})?$";

  private static final Key<Double> RAW_MIN =
      Key.of(
              "rawMin",
              Types.NUMBER,
              "Raw minimum",
              "Rohwert-Minimum",
              "The raw value that stands for min.")
          .required();
  private static final Key<Double> RAW_MAX =
      Key.of(
              "rawMax",
              Types.NUMBER,
              "Raw maximum",
              "Rohwert-Maximum",
              "The raw value that stands for max.")
          .required();
  private static final Key<Double> MIN =
      Key.of("min", Types.NUMBER, "Minimum", "Minimum", "The lower end in engineering units.")
          .required();
  private static final Key<Double> MAX =
      Key.of("max", Types.NUMBER, "Maximum", "Maximum", "The upper end in engineering units.")
          .required();
  private static final Key<Fields> SCALE =
      Key.group(
          "scale",
          KeyGroup.of(
              "scale",
              "Turns a PLC's raw numbers into engineering units.",
              RAW_MIN,
              RAW_MAX,
              MIN,
              MAX),
          "Scaling",
          "Skalierung");

  private static final Key<Double> UP =
      Key.of(
          "up",
          Types.NUMBER.withStandIn(0.0),
          "Rising",
          "Steigend",
          "The least rise that is recorded.");
  private static final Key<Double> DOWN =
      Key.of(
          "down",
          Types.NUMBER.withStandIn(0.0),
          "Falling",
          "Fallend",
          "The least fall that is recorded.");
  private static final Key<Fields> HYSTERESIS =
      Key.group(
          "hysteresis",
          KeyGroup.of(
              "variableHysteresis",
              "The absolute bands for archives in mode change that set none.",
              UP,
              DOWN),
          "Hysteresis",
          "Hysterese");

  private static final Key<String> NAME =
      Key.of(
              "name",
              PlantTypes.NAME,
              "Name",
              "Name",
              "1 to " + Variable.MAX_NAME + " characters of any script.")
          .required();
  private static final Key<String> TYPE =
      Key.of(
              "type",
              Types.oneOf(Stream.of(DataType.values()).map(DataType::name).toArray(String[]::new)),
              "Type",
              "Typ",
              "The IEC 61131-3 type; with a scale, that of the raw value.")
          .required();
  private static final Key<String> UNIT =
      Key.of("unit", PlantTypes.NAME_OR_EMPTY, "Unit", "Einheit", "The unit of its values.");
  private static final Key<String> IDENTIFICATION =
      Key.of(
          "identification",
          Types.TEXT,
          "Identification",
          "Kennzeichnung",
          "Free text that exports can show.");
  private static final Key<String> COMMENT =
      Key.of("comment", Types.TEXT, "Comment", "Kommentar", "Free text.");
  private static final Key<String> CONNECTION =
      Key.of(
          "connection",
          Types.TEXT,
          "Connection",
          "Verbindung",
          "The connection to its PLC. Without one it is internal.");
  private static final Key<String> ADDRESS =
      Key.of(
          "address",
          Types.TEXT,
          "Address",
          "Adresse",
          "Where it is in the PLC, as the driver writes addresses.");
  private static final Key<Connection.Priority> PRIORITY =
      Key.of(
              "priority",
              Types.oneOf(Connection.Priority.class),
              "Priority",
              "Priorität",
              "Its polling class.")
          .orElse("normal");
  private static final Key<String> SUBSTITUTE =
      Key.of(
          "substitute",
          Types.TEXT,
          "Substitute",
          "Ersatzwert",
          "Fills a gap where there is no last valid value.");
  private static final Key<Double> COUNTER_MAX =
      Key.of(
          "counterMax",
          Types.NUMBER.checked(VariableReader::positive),
          "Counter wraps at",
          "Zählerüberlauf bei",
          "Where a counter wraps to 0.");
  private static final Key<List<String>> FORMER_NAMES =
      Key.of(
          "formerNames",
          PlantTypes.NAME.list("name", "A former name."),
          "Former names",
          "Frühere Namen",
          "Renames: it takes the place and the history of these variables.");
  private static final Key<Fields> TEXTS =
      Key.of(
          "texts",
          new KeyType.Table("text", "language", LANGUAGE, "The name in this language."),
          "Names by language",
          "Namen je Sprache",
          "Names to show, by language, such as de or de-CH.");
  private static final Key<Fields> STATES =
      Key.of(
          "states",
          new KeyType.Table("state", "value", "", "The text for this value."),
          "Texts of states",
          "Zustandstexte",
          "What values mean, such as 0: closed.");

  static final KeyGroup KEYS =
      KeyGroup.of(
          "variable",
          "A value in a PLC, or an internal one that clients write.",
          NAME,
          TYPE,
          UNIT,
          IDENTIFICATION,
          COMMENT,
          CONNECTION,
          ADDRESS,
          PRIORITY,
          SUBSTITUTE,
          COUNTER_MAX,
          FORMER_NAMES,
          TEXTS,
          STATES,
          DisplayReader.DISPLAY,
          SCALE,
          HYSTERESIS,
          SimulationReader.SIMULATION);

  List<Variable> read(List<Fields> declared) {
    List<Variable> variables = declared.stream().map(this::read).toList();
    checkFormerNames(declared, variables);
    return variables;
  }

  /** The names that a submitted entry says it has had, before the entry is checked. */
  static Stream<String> formerNamesOf(JsonNode entry) {
    return entry.path(FORMER_NAMES.name()).valueStream().map(JsonNode::asText);
  }

  private Variable read(Fields fields) {
    fields.checkRequired();
    String name = fields.get(NAME);
    DataType type = DataType.valueOf(fields.get(TYPE));
    // These only describe the variable to people, who get them with the document.
    fields.get(IDENTIFICATION);
    fields.get(COMMENT);
    checkTexts(fields.get(TEXTS));
    DisplayReader.check(fields);
    Variable.Source source = source(fields, type);
    DataType recorded = source != null && source.scale() != null ? DataType.LREAL : type;
    Variable variable =
        new Variable(
            name,
            recorded,
            fields.get(UNIT),
            source,
            fields.get(FORMER_NAMES),
            fields.find(SUBSTITUTE, text -> ValueText.parse(recorded, text)).orElse(null),
            states(fields.get(STATES), recorded),
            fields.get(PRIORITY),
            hysteresis(fields, recorded),
            SimulationReader.read(fields, name),
            fields.find(COUNTER_MAX).orElse(0.0));
    if (source == null) {
      fields.refuse("has no effect on an internal variable", PRIORITY, SimulationReader.SIMULATION);
    }
    fields.refuseRest();
    return variable;
  }

  private static Conditioning.@Nullable Hysteresis hysteresis(Fields variable, DataType type) {
    if (!variable.has(HYSTERESIS)) {
      return null;
    }
    Fields bands = variable.get(HYSTERESIS);
    double up = bands.get(UP);
    double down = bands.get(DOWN);
    bands.refuseRest();
    if (!type.isNumber() || up < 0 || down < 0) {
      variable.fault(HYSTERESIS, type.isNumber() ? "is negative" : "needs a number, not a " + type);
    }
    return new Conditioning.Hysteresis(
        Conditioning.Hysteresis.Base.ABSOLUTE,
        new Conditioning.Operand(up, null),
        new Conditioning.Operand(down, null));
  }

  private static double positive(double number) {
    if (number <= 0) {
      throw Refusal.invalid("must be above 0");
    }
    return number;
  }

  private static void checkTexts(Fields texts) {
    texts.rest().stream()
        .filter(language -> language.matches(LANGUAGE))
        .forEach(language -> texts.entry(language, Types.TEXT));
    texts
        .rest()
        .forEach(key -> texts.faultAt(Refusal.quote(key), "is not a language such as en or de-CH"));
  }

  private static Map<Value, String> states(Fields states, DataType type) {
    Map<Value, String> texts = new HashMap<>();
    for (String value : states.rest()) {
      states
          .entry(value, Types.TEXT.map(text -> Map.entry(ValueText.parse(type, value), text)))
          .ifPresent(state -> texts.put(state.getKey(), state.getValue()));
    }
    return Map.copyOf(texts);
  }

  private static @Nullable Scale scale(Fields variable, DataType type) {
    if (!variable.has(SCALE)) {
      return null;
    }
    Fields fields = variable.get(SCALE);
    fields.checkRequired();
    Scale scale =
        new Scale(fields.get(RAW_MIN), fields.get(RAW_MAX), fields.get(MIN), fields.get(MAX));
    fields.refuseRest();
    if (!type.isNumber() || scale.rawMin() == scale.rawMax() || scale.min() == scale.max()) {
      variable.fault(
          SCALE, type.isNumber() ? "a range may not be empty" : "needs a number, not a " + type);
    }
    return scale;
  }

  private Variable.@Nullable Source source(Fields fields, DataType type) {
    Scale scale = scale(fields, type);
    if (fields.given(CONNECTION, ADDRESS).isEmpty()) {
      fields.refuse(
          "turns a PLC's raw values into engineering units; an internal variable has none", SCALE);
      return null;
    }
    fields.require(CONNECTION, ADDRESS);
    Variable.Source source =
        new Variable.Source(fields.get(CONNECTION), fields.get(ADDRESS), type, scale);
    Connection connection = connections.get(source.connection());
    if (source.address().isBlank() || source.address().length() > Variable.MAX_ADDRESS) {
      fields.fault(ADDRESS, "an address has 1 to " + Variable.MAX_ADDRESS + " characters");
    } else if (connection != null) {
      rules.addressFault(connection, source).ifPresent(fault -> fields.fault(ADDRESS, fault));
    }
    if (connection == null) {
      fields.fault(CONNECTION, "there is no connection " + Refusal.quote(source.connection()));
    }
    return source;
  }

  /** The history under a name can belong to only one variable. */
  private static void checkFormerNames(List<Fields> declared, List<Variable> variables) {
    Set<String> taken =
        variables.stream().map(Variable::name).collect(Collectors.toCollection(HashSet::new));
    for (int i = 0; i < variables.size(); i++) {
      for (String former : variables.get(i).formerNames()) {
        if (!taken.add(former)) {
          declared
              .get(i)
              .fault(
                  FORMER_NAMES,
                  Refusal.quote(former) + " is also the name or a former name of another variable");
        }
      }
    }
  }
}
