package org.archivar.core.health;

import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.archivar.core.pair.NodeRole;
import org.archivar.core.plc.ConnectionStatus;
import org.archivar.core.recording.ArchiveLoad;
import org.archivar.core.standby.PairStatus;
import org.jspecify.annotations.Nullable;

/**
 * A figure of the server, under its name in Prometheus.
 *
 * @param label what its values are told apart by; empty if it has only one
 * @param values by the label's value
 */
public record Metric(String name, String help, String label, Map<String, Number> values) {
  public boolean isCounter() {
    return name.endsWith("_total");
  }

  public static List<Metric> of(Vitals now) {
    return Stream.of(
            ofServer(now),
            now.storage().metrics(),
            ofPair(now.pair()),
            KafkaVitals.metrics(now.relays()))
        .flatMap(List::stream)
        .toList();
  }

  private static List<Metric> ofPair(@Nullable PairStatus pair) {
    return pair == null
        ? List.of()
        : List.of(
            single(
                "pair_leader", "1 while this node leads", pair.role() == NodeRole.LEADER ? 1 : 0),
            single(
                "pair_partner_up",
                "1 while the partner is heard",
                pair.partnerRole() == null ? 0 : 1),
            single(
                "pair_unsent_seconds",
                "How old the oldest sample is that the partner lacks",
                pair.unsentMillis() / 1e3));
  }

  private static List<Metric> ofServer(Vitals now) {
    return List.of(
        connection(
            now,
            "state",
            "-1 stopped, 0 reconnecting, 10 starting, 100 running",
            status -> status.phase().code()),
        connection(now, "reads_total", "Values received", status -> status.counters().reads()),
        connection(now, "writes_total", "Values written", status -> status.counters().writes()),
        connection(
            now,
            "errors_total",
            "Failed connects, reads and writes",
            status -> status.counters().errors()),
        connection(
            now,
            "last_error_timestamp_seconds",
            "When the last error was; 0 for never",
            status -> requireNonNullElse(status.counters().lastErrorTime(), 0L) / 1e3),
        connection(
            now,
            "shortest_update_seconds",
            "The quickest poll or round trip",
            status -> status.counters().shortestUpdate() / 1e3),
        connection(
            now,
            "mean_update_seconds",
            "The mean poll or round trip",
            status -> status.counters().meanUpdate() / 1e3),
        connection(
            now,
            "longest_update_seconds",
            "The slowest poll or round trip",
            status -> status.counters().longestUpdate() / 1e3),
        connection(
            now,
            "skew_seconds",
            "How far the PLC's clock is ahead",
            status -> status.skew() == null ? Double.NaN : status.skew().toMillis() / 1e3),
        connection(
            now,
            "lag_seconds",
            "How old the latest values were once recorded",
            status -> status.counters().lag() / 1e3),
        archive(now, "running", "1 running, 0 stopped", load -> load.state().isRunning() ? 1 : 0),
        archive(
            now,
            "failing",
            "1 while it cannot write to its disk",
            load -> load.state().fault() == null ? 0 : 1),
        archive(now, "lag_seconds", "How late the latest tick was taken", load -> load.lag() / 1e3),
        archive(
            now,
            "missed_ticks_total",
            "Ticks in a downtime, a jump of the clock or an overflow",
            ArchiveLoad::missedTicks),
        archive(
            now, "lost_samples_total", "Samples dropped in an overflow", ArchiveLoad::lostSamples),
        archive(
            now,
            "queued_samples",
            "Samples in memory and not yet in an archive file",
            ArchiveLoad::queuedSamples),
        new Metric(
            "archivar_queue_depth",
            "Errands and events that wait",
            "queue",
            new TreeMap<>(Map.of("errands", now.queuedTasks(), "events", now.queuedEvents()))),
        single("disk_free_bytes", "Free space for the data folder", now.freeBytes()),
        single("disk_size_bytes", "Size of the data folder's disk", now.totalBytes()),
        single(
            "catalogue_up", "1 while the catalogue database answers", now.hasCatalogue() ? 1 : 0),
        each(
            "jobs",
            "Listed jobs",
            "state",
            now.jobs().entrySet(),
            jobs -> jobs.getKey().name().toLowerCase(Locale.ROOT),
            Map.Entry::getValue));
  }

  private static Metric connection(
      Vitals now, String name, String help, Function<ConnectionStatus, Number> value) {
    return each(
        "connection_" + name,
        help,
        "connection",
        now.connections(),
        ConnectionStatus::connection,
        value);
  }

  private static Metric archive(
      Vitals now, String name, String help, Function<ArchiveLoad, Number> value) {
    return each(
        "archive_" + name,
        help,
        "archive",
        now.archives(),
        load -> load.state().archive().id(),
        value);
  }

  private static Metric single(String name, String help, Number value) {
    return new Metric("archivar_" + name, help, "", Map.of("", value));
  }

  static <T> Metric each(
      String name,
      String help,
      String label,
      Collection<T> things,
      Function<T, String> key,
      Function<T, Number> value) {
    Map<String, Number> values = new LinkedHashMap<>();
    things.forEach(thing -> values.put(key.apply(thing), value.apply(thing)));
    return new Metric("archivar_" + name, help, label, values);
  }
}
