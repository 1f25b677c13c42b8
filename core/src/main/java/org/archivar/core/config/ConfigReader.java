package org.archivar.core.config;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.config.common.References;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Conditioning;
import org.archivar.core.model.Configuration;
import org.archivar.core.model.Connection;
import org.archivar.core.model.Remote;
import org.archivar.core.model.SavedExport;
import org.archivar.core.model.Scale;
import org.archivar.core.model.Selection;
import org.archivar.core.model.SimulatedSignal;
import org.archivar.core.model.Template;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Value;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/** Reads the settings, connections and variables of a document. */
public final class ConfigReader {

  private static final int MAX_ADDRESS = 1024;

  private final DriverRules rules;
  private final Map<String, Connection> connections = new LinkedHashMap<>();
  private final Map<String, Variable> variables = new LinkedHashMap<>();

  ConfigReader(DriverRules rules) {
    this.rules = rules;
  }

  Configuration read(Fields settings, Function<Section, List<Fields>> sections) {
    String project = settings.parsed("project", ConfigReader::name).orElse("");
    ZoneId zone = settings.parsed("zone", Times::zone).orElse(ZoneOffset.UTC);
    Duration flushInterval =
        settings
            .duration("flushInterval", Duration.ZERO, Duration.ofMinutes(10))
            .orElse(Duration.ofSeconds(1));
    Duration maxFuture =
        settings
            .duration("maxFuture", Duration.ZERO, Duration.ofDays(366))
            .orElse(Duration.ofMinutes(1));
    Stream.of(Section.values()).forEach(section -> settings.has(section.key));
    settings.refuseRest();

    List<ConnectionReader> links =
        sections.apply(Section.CONNECTIONS).stream()
            .map(fields -> new ConnectionReader(fields, rules))
            .toList();
    links.stream()
        .map(ConnectionReader::read)
        .forEach(connection -> connections.put(connection.name(), connection));
    List<Fields> declared = sections.apply(Section.VARIABLES);
    List<Variable> read = declared.stream().map(this::variable).toList();
    read.forEach(variable -> variables.put(variable.name(), variable));
    checkFormerNames(declared, read);
    References references = new References(connections, variables, rules);
    links.forEach(link -> link.checkSelector(references));
    List<Fields> declaredArchives = sections.apply(Section.ARCHIVES);
    Map<String, Archive> archives =
        new ArchiveList(declaredArchives, references, project, zone).read();
    Map<String, Selection> profiles = new LinkedHashMap<>();
    for (Fields profile : sections.apply(Section.PROFILES)) {
      profile.require("name");
      profiles.put(
          profile.parsed("name", ConfigReader::name).orElse(""),
          ProfileReader.filters(profile, zone));
      profile.refuseRest();
    }
    Map<String, Remote> remotes = RemoteReader.read(sections.apply(Section.REMOTES));
    Map<String, SavedExport> exports =
        new ExportReader(project, archives, remotes, profiles, zone)
            .read(sections.apply(Section.EXPORTS), declaredArchives);
    sections.apply(Section.VIEWS).forEach(Appearance::view);
    List<Template> templates =
        Stream.concat(
                Template.BUILT_IN.stream(),
                sections.apply(Section.TEMPLATES).stream().map(Template::read))
            .toList();
    return new Configuration(
        project,
        flushInterval,
        maxFuture,
        zone,
        Collections.unmodifiableMap(connections),
        Collections.unmodifiableMap(variables),
        Collections.unmodifiableMap(archives),
        Collections.unmodifiableMap(profiles),
        exports,
        templates,
        remotes);
  }

  public static String name(String text) {
    if (!Variable.isName(text)) {
      throw Refusal.invalid(
          "a name has 1 to "
              + Variable.MAX_NAME
              + " characters, and no line break or other control character");
    }
    return text;
  }

  private Variable variable(Fields fields) {
    fields.require("name", "type");
    String name = fields.parsed("name", ConfigReader::name).orElse("");
    DataType type =
        DataType.valueOf(
            fields.choice(
                "type", Stream.of(DataType.values()).map(DataType::name).toArray(String[]::new)));
    // These only describe the variable to people, who get them with the document.
    fields.text("identification", "");
    fields.text("comment", "");
    displayTexts(fields.object("texts"));
    Appearance.display(fields.object("display"));
    Variable.Source source = source(fields, type);
    DataType recorded = source != null && source.scale() != null ? DataType.LREAL : type;
    Variable variable =
        new Variable(
            name,
            recorded,
            fields.parsed("unit", unit -> unit.isEmpty() ? unit : name(unit)).orElse(""),
            source,
            fields.each("formerNames", ConfigReader::name),
            fields.parsed("substitute", text -> ValueText.parse(recorded, text)).orElse(null),
            states(fields.object("states"), recorded),
            fields.choice("priority", Connection.Priority.class),
            hysteresis(fields, recorded),
            SimulatedSignal.read(fields, name),
            fields.parsed("counterMax", ConfigReader::counterMax).orElse(0.0));
    Stream.of("priority", "simulation")
        .filter(key -> source == null && fields.has(key))
        .forEach(key -> fields.fault(key, "has no effect on an internal variable"));
    fields.refuseRest();
    return variable;
  }

  private static Conditioning.@Nullable Hysteresis hysteresis(Fields variable, DataType type) {
    if (!variable.has("hysteresis")) {
      return null;
    }
    Fields bands = variable.object("hysteresis");
    List<Conditioning.Operand> upAndDown =
        Stream.of("up", "down")
            .map(
                key ->
                    new Conditioning.Operand(bands.parsed(key, Fields::finite).orElse(0.0), null))
            .toList();
    bands.refuseRest();
    if (!type.isNumber() || upAndDown.stream().anyMatch(band -> band.constant() < 0)) {
      variable.fault(
          "hysteresis", type.isNumber() ? "is negative" : "needs a number, not a " + type);
    }
    return new Conditioning.Hysteresis(
        Conditioning.Hysteresis.Base.ABSOLUTE, upAndDown.get(0), upAndDown.get(1));
  }

  private static double counterMax(String text) {
    if (Fields.finite(text) <= 0) {
      throw Refusal.invalid("must be above 0");
    }
    return Fields.finite(text);
  }

  private static void displayTexts(Fields texts) {
    texts.rest().stream()
        .filter(language -> language.matches("[a-z]{2,3}(-\\w{2,8})?"))
        .forEach(language -> texts.text(language, ""));
    texts
        .rest()
        .forEach(key -> texts.fault(Refusal.quote(key), "is not a language such as en or de-CH"));
  }

  private static Map<Value, String> states(Fields states, DataType type) {
    Map<Value, String> texts = new HashMap<>();
    for (String key : states.rest()) {
      states
          .parsed(key, text -> Map.entry(ValueText.parse(type, key), text))
          .ifPresent(state -> texts.put(state.getKey(), state.getValue()));
    }
    return Map.copyOf(texts);
  }

  private static @Nullable Scale scale(Fields variable, DataType type) {
    if (!variable.has("scale")) {
      return null;
    }
    Fields fields = variable.object("scale");
    String[] keys = {"rawMin", "rawMax", "min", "max"};
    fields.require(keys);
    double[] ends =
        Stream.of(keys)
            .mapToDouble(key -> fields.parsed(key, Fields::finite).orElse(Double.NaN))
            .toArray();
    fields.refuseRest();
    if (!type.isNumber() || ends[0] == ends[1] || ends[2] == ends[3]) {
      variable.fault(
          "scale", type.isNumber() ? "a range may not be empty" : "needs a number, not a " + type);
    }
    return new Scale(ends[0], ends[1], ends[2], ends[3]);
  }

  private Variable.@Nullable Source source(Fields fields, DataType type) {
    Scale scale = scale(fields, type);
    boolean hasConnection = fields.has("connection");
    if (!fields.has("address") && !hasConnection) {
      if (scale != null) {
        fields.fault(
            "scale",
            "turns a PLC's raw values into engineering units; an internal variable has none");
      }
      return null;
    }
    fields.require("connection", "address");
    Variable.Source source =
        new Variable.Source(fields.text("connection", ""), fields.text("address", ""), type, scale);
    Connection connection = connections.get(source.connection());
    if (source.address().isBlank() || source.address().length() > MAX_ADDRESS) {
      fields.fault("address", "an address has 1 to " + MAX_ADDRESS + " characters");
    } else if (connection != null) {
      rules.addressFault(connection, source).ifPresent(fault -> fields.fault("address", fault));
    }
    if (connection == null) {
      fields.fault("connection", "there is no connection " + Refusal.quote(source.connection()));
    }
    return source;
  }

  /** One name's history can belong to only one variable. */
  private void checkFormerNames(List<Fields> declared, List<Variable> read) {
    Set<String> taken = new HashSet<>(variables.keySet());
    for (int i = 0; i < read.size(); i++) {
      for (String former : read.get(i).formerNames()) {
        if (!taken.add(former)) {
          declared
              .get(i)
              .fault(
                  "formerNames",
                  Refusal.quote(former) + " is also the name or a former name of another variable");
        }
      }
    }
  }
}
