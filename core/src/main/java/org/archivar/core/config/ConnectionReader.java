package org.archivar.core.config;

import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Times;
import org.archivar.core.config.common.References;
import org.archivar.core.model.Connection;
import org.archivar.core.sample.DataType;
import org.jspecify.annotations.Nullable;

/** Reads one connection of a document. */
record ConnectionReader(Fields fields, DriverRules rules) {
  private static final Duration SHORTEST_POLL = Duration.ofMillis(10);
  private static final Duration LONGEST_POLL = Duration.ofDays(1);

  /** A driver's key may hold a whole list of declarations. */
  private static final int MAX_OPTION = 1 << 20;

  Connection read() {
    fields.require("name", "driver", "url");
    Map<String, String> options = new TreeMap<>();
    Connection connection =
        new Connection(
            fields.parsed("name", ConfigReader::name).orElse(""),
            fields
                .parsed("alias", alias -> alias.isEmpty() ? alias : ConfigReader.name(alias))
                .orElse(""),
            fields.text("driver", ""),
            fields.text("url", ""),
            optional("secondaryUrl"),
            optional("selectorVariable"),
            fields.flag("writable"),
            fields.flag("leaderOnly"),
            fields
                .duration("timeout", Duration.ofMillis(100), Duration.ofMinutes(10))
                .orElse(Duration.ofSeconds(5)),
            fields.number("retries", 0, 100, 3),
            fields.choice("timestamps", "plc", "server").equals("plc"),
            fields
                .duration("maxSkew", Duration.ZERO, Duration.ofDays(366))
                .orElse(Duration.ofMinutes(1)),
            pollIntervals(),
            fields.parsed("zone", Times::zone).orElse(ZoneOffset.UTC),
            optional("feedbackAddress"),
            optional("alarms"),
            Collections.unmodifiableMap(options));
    fields.rest().forEach(key -> options.put(key, fields.text(key, MAX_OPTION, "")));
    Secrets.refuseReference(fields);
    rules.faults(connection).forEach(fields::fault);
    Stream.of("feedbackAddress", "alarms")
        .filter(key -> fields.has(key) && !connection.writable())
        .forEach(
            key -> fields.fault(key, "must be written to, but the connection is not writable"));
    return connection;
  }

  private @Nullable String optional(String key) {
    return fields.parsed(key, text -> text).orElse(null);
  }

  private Map<Connection.Priority, Duration> pollIntervals() {
    Map<Connection.Priority, Duration> intervals = new EnumMap<>(Connection.Priority.class);
    Fields classes = fields.object("priorities");
    for (Connection.Priority priority : Connection.Priority.values()) {
      classes
          .duration(Fields.label(priority), SHORTEST_POLL, LONGEST_POLL)
          .ifPresent(interval -> intervals.put(priority, interval));
    }
    classes.refuseRest();
    fields
        .duration("pollInterval", SHORTEST_POLL, LONGEST_POLL)
        .filter(interval -> intervals.put(Connection.Priority.NORMAL, interval) != null)
        .ifPresent(
            twice -> fields.fault("pollInterval", "says the same as priorities.normal; keep one"));
    return Map.copyOf(intervals);
  }

  /** Once the variables are known. */
  void checkSelector(References references) {
    if (fields.has("selectorVariable")) {
      fields.require("secondaryUrl");
      fields
          .parsed("selectorVariable", references::named)
          .filter(selector -> selector.type() != DataType.BOOL)
          .ifPresent(
              selector ->
                  fields.fault(
                      "selectorVariable", Refusal.quote(selector.name()) + " is not a BOOL"));
    }
  }
}
