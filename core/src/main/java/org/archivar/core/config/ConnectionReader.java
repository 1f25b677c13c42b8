package org.archivar.core.config;

import static org.archivar.core.keys.Key.Trait.GUARDS_SECRET;
import static org.archivar.core.keys.Key.Trait.NAMES_VARIABLE;
import static org.archivar.core.keys.Key.Trait.SECRET;

import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.archivar.core.base.Refusal;
import org.archivar.core.config.common.DriverDeclaration;
import org.archivar.core.config.common.DriverRules;
import org.archivar.core.config.common.PlantTypes;
import org.archivar.core.config.common.References;
import org.archivar.core.config.common.SecretReference;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.KeyGroup;
import org.archivar.core.keys.Types;
import org.archivar.core.keys.ValueType;
import org.archivar.core.model.Connection;
import org.archivar.core.sample.DataType;

/** Reads a connection. The keys of its driver are handed to the driver, which checks them. */
final class ConnectionReader {
  /** A driver's key may hold a whole list of declarations. */
  private static final ValueType<String> DRIVER_OPTION = Types.TEXT.withMaxChars(1 << 20);

  private static final ValueType<Duration> POLL =
      Types.duration(Duration.ofMillis(10), Duration.ofDays(1));

  private static final Map<Connection.Priority, Key<Duration>> POLL_BY_PRIORITY =
      new EnumMap<>(
          Map.of(
              Connection.Priority.NORMAL, priority("normal", "Normal", "Normal"),
              Connection.Priority.HIGH, priority("high", "High", "Hoch"),
              Connection.Priority.HIGHER, priority("higher", "Higher", "Höher"),
              Connection.Priority.HIGHEST, priority("highest", "Highest", "Am höchsten")));

  private static final Key<String> NAME =
      Key.of("name", PlantTypes.NAME, "Name", "Name", "What variables call this connection.")
          .required();
  private static final Key<String> ALIAS =
      Key.of(
          "alias",
          PlantTypes.NAME_OR_EMPTY,
          "Alias (prefix)",
          "Alias (Präfix)",
          "Goes before the names of imported variables.");
  private static final Key<String> SECONDARY_URL =
      Key.of(
              "secondaryUrl",
              Types.STRING,
              "Secondary PLC",
              "Zweite SPS",
              "The other PLC of a redundant pair.")
          .with(GUARDS_SECRET);
  private static final Key<String> SELECTOR =
      Key.of(
              "selectorVariable",
              Types.TEXT,
              "Selector variable",
              "Auswahlvariable",
              "A BOOL that is true while the secondary PLC is to be read.")
          .with(NAMES_VARIABLE);
  private static final Key<Boolean> WRITABLE =
      Key.of(
          "writable",
          Types.FLAG,
          "May be written to",
          "Darf beschrieben werden",
          "Without it, nothing is ever written to the PLC.");
  private static final Key<Boolean> LEADER_ONLY =
      Key.of(
          "leaderOnly",
          Types.FLAG,
          "Only the leader connects",
          "Nur der führende Knoten verbindet",
          "For a PLC that takes one client only: of a standby pair, only the active node"
              + " connects.");
  private static final Key<Duration> TIMEOUT =
      Key.of(
              "timeout",
              Types.duration(Duration.ofMillis(100), Duration.ofMinutes(10)),
              "Timeout",
              "Zeitlimit",
              "For one request.")
          .orElse("PT5S");
  private static final Key<Integer> RETRIES =
      Key.of(
              "retries",
              Types.integer(0, 100),
              "Retries",
              "Wiederholungen",
              "Further unanswered requests before the session is given up.")
          .orElse("3");
  private static final Key<String> TIMESTAMPS =
      Key.of(
              "timestamps",
              Types.oneOf("plc", "server"),
              "Clock",
              "Uhr",
              "Whose clock stamps the values.")
          .orElse("plc");
  private static final Key<Duration> MAX_SKEW =
      Key.of(
              "maxSkew",
              Types.duration(Duration.ZERO, Duration.ofDays(366)),
              "Largest clock skew",
              "Größte Uhrabweichung",
              "A value whose PLC time is further off gets the server's time.")
          .orElse("PT1M");
  private static final Key<Duration> POLL_INTERVAL =
      Key.of(
          "pollInterval",
          POLL,
          "Poll interval",
          "Abfrageintervall",
          "How often variables of normal priority are polled. Default: PT1S; OPC UA subscribes"
              + " instead.");
  private static final Key<Fields> PRIORITIES =
      Key.group(
          "priorities",
          KeyGroup.of("priorities", "A poll interval for each class of variables.")
              .plus(List.copyOf(POLL_BY_PRIORITY.values())),
          "Poll intervals by priority",
          "Abfrageintervalle je Priorität");
  private static final Key<ZoneId> ZONE =
      Key.of(
          "zone",
          Types.ZONE.withStandIn(ZoneOffset.UTC),
          "Time zone",
          "Zeitzone",
          "The zone of the times in buffered blocks. Default: UTC.");
  private static final Key<String> FEEDBACK_ADDRESS =
      Key.of(
          "feedbackAddress",
          Types.TEXT,
          "Feedback address",
          "Rückmeldeadresse",
          "An INT in the PLC that gets the connection's state.");
  private static final Key<String> ALARMS =
      Key.of(
          "alarms",
          Types.TEXT,
          "Alarm array",
          "Alarm-Array",
          "The address of the PLC's array of alarm structures.");

  private final Key<String> driver;
  private final Key<String> url;
  private final KeyGroup keys;

  ConnectionReader(List<DriverDeclaration> drivers) {
    // The drivers' rules refuse an unknown driver, so its name is not checked here.
    driver =
        Key.of(
                "driver",
                Types.oneOf(drivers.stream().map(DriverDeclaration::choice).toList()).unparsed(),
                "Driver",
                "Treiber",
                "The protocol.")
            .required()
            .with(Key.Trait.EXCLUSIVE_CHOICES);
    List<String> examples = drivers.stream().map(DriverDeclaration::urlExample).toList();
    url =
        Key.of(
                "url",
                Types.STRING,
                "URL",
                "URL",
                "Such as " + Sentences.list(examples, ", or ") + ".")
            .required()
            .with(GUARDS_SECRET);
    keys =
        KeyGroup.of(
            "connection",
            "A link to one PLC, or to a redundant pair.",
            NAME,
            driver,
            url,
            ALIAS,
            SECONDARY_URL,
            SELECTOR,
            WRITABLE,
            LEADER_ONLY,
            TIMEOUT,
            RETRIES,
            TIMESTAMPS,
            MAX_SKEW,
            POLL_INTERVAL,
            PRIORITIES,
            ZONE,
            FEEDBACK_ADDRESS,
            ALARMS);
  }

  private static Key<Duration> priority(String name, String english, String german) {
    return Key.of(
        name, POLL, english, german, "The poll interval of variables with priority " + name + ".");
  }

  KeyGroup keys() {
    return keys;
  }

  Connection read(Fields fields, DriverRules rules) {
    fields.checkRequired();
    Connection connection =
        new Connection(
            fields.get(NAME),
            fields.get(ALIAS),
            fields.get(driver),
            fields.get(url),
            fields.find(SECONDARY_URL).orElse(null),
            fields.find(SELECTOR).orElse(null),
            fields.get(WRITABLE),
            fields.get(LEADER_ONLY),
            fields.get(TIMEOUT),
            fields.get(RETRIES),
            fields.get(TIMESTAMPS).equals("plc"),
            fields.get(MAX_SKEW),
            pollIntervals(fields),
            fields.get(ZONE),
            fields.find(FEEDBACK_ADDRESS).orElse(null),
            fields.find(ALARMS).orElse(null),
            // This comes last, since it takes all keys that have not been read.
            driverOptions(fields));
    rules.faults(connection).forEach(fields::faultAt);
    if (!connection.writable()) {
      fields.refuse(
          "must be written to, but the connection is not writable", FEEDBACK_ADDRESS, ALARMS);
    }
    return connection;
  }

  private Map<String, String> driverOptions(Fields fields) {
    Map<String, String> options = new TreeMap<>();
    fields.rest().forEach(name -> options.put(name, fields.entry(name, DRIVER_OPTION).orElse("")));
    keys.keys().stream()
        .filter(key -> key.is(SECRET))
        .forEach(secret -> SecretReference.refuse(fields, secret));
    return Collections.unmodifiableMap(options);
  }

  private static Map<Connection.Priority, Duration> pollIntervals(Fields fields) {
    Map<Connection.Priority, Duration> intervals = new EnumMap<>(Connection.Priority.class);
    Fields priorities = fields.get(PRIORITIES);
    POLL_BY_PRIORITY.forEach(
        (priority, key) ->
            priorities.find(key).ifPresent(interval -> intervals.put(priority, interval)));
    priorities.refuseRest();
    Optional<Duration> normal = fields.find(POLL_INTERVAL);
    if (normal.isPresent() && intervals.put(Connection.Priority.NORMAL, normal.get()) != null) {
      fields.fault(POLL_INTERVAL, "says the same as priorities.normal; keep one");
    }
    return Map.copyOf(intervals);
  }

  /** The selector can be checked only once the variables have been read. */
  static void checkSelector(Fields fields, References references) {
    if (fields.has(SELECTOR)) {
      fields.require(SECONDARY_URL);
      fields
          .find(SELECTOR, references::named)
          .filter(selector -> selector.type() != DataType.BOOL)
          .ifPresent(
              selector ->
                  fields.fault(SELECTOR, Refusal.quote(selector.name()) + " is not a BOOL"));
    }
  }
}
