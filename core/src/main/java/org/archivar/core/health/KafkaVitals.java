package org.archivar.core.health;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.archivar.core.kafka.RelayState;

/** The health check and the metrics of a node that publishes or consumes. Another node has none. */
final class KafkaVitals {
  private KafkaVitals() {}

  static Optional<CheckResult> check(List<RelayState> relays) {
    if (relays.isEmpty()) {
      return Optional.empty();
    }
    long failing = relays.stream().filter(relay -> relay.fault() != null).count();
    return Optional.of(
        CheckResult.of("kafka", failing == 0)
            .with("publishing", inDirection(relays, true).size())
            .with("consuming", inDirection(relays, false).size())
            .with("failing", failing)
            .with(
                "backlogSeconds",
                inDirection(relays, true).stream().mapToLong(RelayState::backlog).max().orElse(0))
            .with(
                "backlogMessages",
                inDirection(relays, false).stream().mapToLong(RelayState::backlog).sum())
            .with("rejectedMessages", relays.stream().mapToLong(RelayState::rejected).sum()));
  }

  static List<Metric> metrics(List<RelayState> relays) {
    List<RelayState> out = inDirection(relays, true);
    List<RelayState> in = inDirection(relays, false);
    return Stream.of(
            metric(out, "publish_failing", "1 while it cannot publish", KafkaVitals::failing),
            metric(
                out,
                "publish_backlog_seconds",
                "The age of the oldest time still to be sent",
                RelayState::backlog),
            metric(
                out,
                "published_samples_total",
                "Samples that the brokers have confirmed",
                RelayState::samples),
            metric(in, "consume_failing", "1 while it cannot consume", KafkaVitals::failing),
            metric(
                in, "consume_backlog_messages", "Messages still to be read", RelayState::backlog),
            metric(
                in,
                "consumed_samples_total",
                "Samples that were new to the archive",
                RelayState::samples),
            metric(in, "rejected_messages_total", "Messages set aside", RelayState::rejected))
        .filter(metric -> !metric.values().isEmpty())
        .toList();
  }

  private static List<RelayState> inDirection(List<RelayState> relays, boolean publishing) {
    return relays.stream().filter(relay -> relay.publishes() == publishing).toList();
  }

  private static Number failing(RelayState relay) {
    return relay.fault() == null ? 0 : 1;
  }

  private static Metric metric(
      List<RelayState> relays, String name, String help, Function<RelayState, Number> value) {
    return Metric.each("kafka_" + name, help, "archive", relays, RelayState::archive, value);
  }
}
