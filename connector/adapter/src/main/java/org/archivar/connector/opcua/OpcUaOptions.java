package org.archivar.connector.opcua;

import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.archivar.connector.api.PlcSettings;

/** The keys of a connection that only this driver knows. */
record OpcUaOptions(
    boolean securityWaived,
    Duration publishInterval,
    Duration samplingInterval,
    Map<String, String> faults) {
  private static final List<String> KEYS =
      List.of("security", "publishInterval", "samplingInterval");

  static OpcUaOptions of(PlcSettings settings) {
    Map<String, String> faults = new TreeMap<>();
    Map<String, String> options = settings.options();
    options.keySet().stream()
        .filter(key -> !KEYS.contains(key))
        .forEach(
            key ->
                faults.put(
                    key,
                    "unknown key; besides those of every connection, opcua has "
                        + String.join(", ", KEYS)));
    if (!settings
        .url()
        .matches(
            "opc\\.tcp://([\\w.-]+|\\[[\\p{XDigit}:.]+])(:([1-9]\\d{0,3}|[1-5]\\d{4}|6[0-4]\\d{3}|65[0-4]\\d\\d|655[0-2]\\d|6553[0-5]))?(/\\S*)?")) {
      faults.put("url", "expected a URL such as opc.tcp://plc1:4840");
    }
    if (!options.getOrDefault("security", "none").equals("none")) {
      faults.put("security", "only none is supported");
    }
    return new OpcUaOptions(
        options.containsKey("security"),
        duration(options, "publishInterval", "PT0.1S", faults),
        duration(options, "samplingInterval", "PT0S", faults),
        faults);
  }

  private static Duration duration(
      Map<String, String> options, String key, String otherwise, Map<String, String> faults) {
    try {
      Duration duration = Duration.parse(options.getOrDefault(key, otherwise));
      if (duration.isNegative() || duration.compareTo(Duration.ofMinutes(1)) > 0) {
        faults.put(key, "is not from PT0S to PT1M");
      }
      return duration;
    } catch (DateTimeParseException e) {
      faults.put(key, "is not an ISO 8601 duration such as PT0.1S");
      return Duration.ZERO;
    }
  }
}
