package org.archivar.ejb.admin;

import static java.util.Objects.requireNonNullElse;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.archivar.connector.api.Diagnosis;
import org.archivar.core.pair.NodeRole;
import org.archivar.core.recording.ArchiveLoad;
import org.archivar.ejb.pair.Standing;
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

  private static List<Metric> ofPair(@Nullable Standing pair) {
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
        link(
            now,
            "state",
            "-1 stopped, 0 reconnecting, 10 starting, 100 running",
            link -> link.state().code()),
        link(now, "reads_total", "Values received", link -> link.statistics().reads()),
        link(now, "writes_total", "Values written", link -> link.statistics().writes()),
        link(
            now,
            "errors_total",
            "Failed connects, reads and writes",
            link -> link.statistics().errors()),
        link(
            now,
            "last_error_timestamp_seconds",
            "When the last error was; 0 for never",
            link -> requireNonNullElse(link.statistics().lastErrorTime(), 0L) / 1e3),
        link(
            now,
            "shortest_update_seconds",
            "The quickest poll or round trip",
            link -> link.statistics().shortestUpdate() / 1e3),
        link(
            now,
            "mean_update_seconds",
            "The mean poll or round trip",
            link -> link.statistics().meanUpdate() / 1e3),
        link(
            now,
            "longest_update_seconds",
            "The slowest poll or round trip",
            link -> link.statistics().longestUpdate() / 1e3),
        link(
            now,
            "skew_seconds",
            "How far the PLC's clock is ahead",
            link -> link.skew() == null ? Double.NaN : link.skew().toMillis() / 1e3),
        link(
            now,
            "lag_seconds",
            "How old the latest values were once recorded",
            link -> link.statistics().lag() / 1e3),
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
            new TreeMap<>(Map.of("errands", now.queuedErrands(), "events", now.queuedEvents()))),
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

  private static Metric link(
      Vitals now, String name, String help, Function<Diagnosis, Number> value) {
    return each("connection_" + name, help, "connection", now.connections(), Diagnosis::plc, value);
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
