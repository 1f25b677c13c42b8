package org.archivar.core.config;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.archivar.core.Refusal;
import org.archivar.core.sample.DataType;
import org.archivar.core.time.Times;
import org.jspecify.annotations.Nullable;

/** Reads the settings, connections and variables of a document. */
final class ConfigReader {
  private static final int MAX_NAME = 128;
  private static final int MAX_ADDRESS = 1024;
  private static final Duration SHORTEST = Duration.ofMillis(10);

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

    sections.apply(Section.CONNECTIONS).forEach(this::connection);
    List<Fields> declared = sections.apply(Section.VARIABLES);
    List<Variable> read = declared.stream().map(this::variable).toList();
    read.forEach(variable -> variables.put(variable.name(), variable));
    checkFormerNames(declared, read);
    Map<String, Archive> archives = new LinkedHashMap<>();
    for (Fields fields : sections.apply(Section.ARCHIVES)) {
      Archive archive = new ArchiveReader(fields, variables).read(zone);
      archives.put(archive.id(), archive);
    }
    return new Configuration(
        project,
        flushInterval,
        maxFuture,
        zone,
        Collections.unmodifiableMap(connections),
        Collections.unmodifiableMap(variables),
        Collections.unmodifiableMap(archives));
  }

  static String name(String text) {
    if (text.isBlank()
        || text.codePointCount(0, text.length()) > MAX_NAME
        || text.chars().anyMatch(Character::isISOControl)) {
      throw Refusal.invalid(
          "a name has 1 to "
              + MAX_NAME
              + " characters, and no line break or other control character");
    }
    return text;
  }

  private void connection(Fields fields) {
    fields.require("name", "driver", "url");
    Map<String, String> options = new TreeMap<>();
    Connection connection =
        new Connection(
            fields.parsed("name", ConfigReader::name).orElse(""),
            fields.text("driver", ""),
            fields.text("url", ""),
            fields.flag("writable"),
            fields
                .duration("timeout", Duration.ofMillis(100), Duration.ofMinutes(10))
                .orElse(Duration.ofSeconds(5)),
            fields.number("retries", 0, 100, 3),
            fields.choice("timestamps", "plc", "server").equals("plc"),
            fields
                .duration("maxSkew", Duration.ZERO, Duration.ofDays(366))
                .orElse(Duration.ofMinutes(1)),
            fields.duration("pollInterval", SHORTEST, Duration.ofDays(1)).orElse(null),
            Collections.unmodifiableMap(options));
    fields.rest().forEach(key -> options.put(key, fields.text(key, "")));
    rules.faults(connection).forEach(fields::fault);
    connections.put(connection.name(), connection);
  }

  private Variable variable(Fields fields) {
    fields.require("name", "type");
    String name = fields.parsed("name", ConfigReader::name).orElse("");
    DataType type =
        DataType.valueOf(
            fields.choice(
                "type", Stream.of(DataType.values()).map(DataType::name).toArray(String[]::new)));
    // These two only describe the variable to people, who read them in the document.
    fields.text("identification", "");
    fields.text("comment", "");
    List<String> formerNames = new ArrayList<>();
    fields
        .list("formerNames")
        .forEach(
            (key, item) ->
                fields.parsed(key, item, ConfigReader::name).ifPresent(formerNames::add));
    Variable variable =
        new Variable(
            name,
            type,
            fields.parsed("unit", unit -> unit.isEmpty() ? unit : name(unit)).orElse(""),
            source(fields),
            List.copyOf(formerNames));
    fields.refuseRest();
    return variable;
  }

  private Variable.@Nullable Source source(Fields fields) {
    boolean hasConnection = fields.has("connection");
    if (!fields.has("address") && !hasConnection) {
      return null;
    }
    fields.require("connection", "address");
    Variable.Source source =
        new Variable.Source(fields.text("connection", ""), fields.text("address", ""));
    Connection connection = connections.get(source.connection());
    if (source.address().isBlank() || source.address().length() > MAX_ADDRESS) {
      fields.fault("address", "an address has 1 to " + MAX_ADDRESS + " characters");
    } else if (connection != null) {
      rules
          .addressFault(connection, source.address())
          .ifPresent(fault -> fields.fault("address", fault));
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
