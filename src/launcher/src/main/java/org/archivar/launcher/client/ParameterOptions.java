package org.archivar.launcher.client;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.config.schema.ConfigSchema;
import org.archivar.core.model.Filter;
import org.archivar.launcher.terminal.Terminal;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * An option for each parameter of a route. The configuration's schema describes them, since a saved
 * export has the same.
 */
final class ParameterOptions {
  private static final JsonNode SCHEMA = schema();

  private final Map<String, OptionSpec> byLabel = new LinkedHashMap<>();

  private static JsonNode schema() {
    try {
      return Terminal.JSON.readTree(ConfigSchema.JSON.bytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void addFilters(CommandSpec spec, Set<Filter.Scope> scopes) {
    Stream.of(Filter.values())
        .filter(filter -> scopes.contains(filter.scope()))
        .forEach(filter -> add(spec, filter.label(), filter.isRepeatable()));
  }

  void add(CommandSpec spec, String label, boolean repeatable) {
    JsonNode key = SCHEMA.at("/definitions/export/properties/" + label);
    JsonNode type = key.has("$ref") ? SCHEMA.at(key.get("$ref").asText().substring(1)) : key;
    String choices =
        type.path("enum").valueStream().map(JsonNode::asText).collect(Collectors.joining(", "));
    OptionSpec.Builder option =
        OptionSpec.builder("--" + label.replaceAll("(?=[A-Z])", "-").toLowerCase(Locale.ROOT))
            .description(
                type.path("description").asText().replace("%", "%%")
                    + (choices.isEmpty() ? "" : " One of " + choices + ".")
                    + (repeatable ? " Repeatable." : ""));
    if (type.at("/type/0").asText().equals("boolean")) {
      option.type(Boolean.class).arity("0..1").fallbackValue("true").paramLabel("BOOL");
    } else {
      option
          .type(repeatable ? List.class : String.class)
          .auxiliaryTypes(String.class)
          .arity("1")
          .paramLabel("VALUE");
    }
    OptionSpec built = option.build();
    byLabel.put(label, built);
    spec.addOption(built);
  }

  /** Returns no values if the option is not given. */
  List<String> values(String label) {
    Object value = requireNonNull(byLabel.get(label)).getValue();
    return value instanceof List<?> list
        ? list.stream().map(Object::toString).toList()
        : Stream.ofNullable(value).map(Object::toString).toList();
  }

  boolean has(String label) {
    return !values(label).isEmpty();
  }

  ApiRoute addTo(ApiRoute route) {
    ApiRoute whole = route;
    for (String label : byLabel.keySet()) {
      whole = whole.with(label, values(label));
    }
    return whole;
  }
}
