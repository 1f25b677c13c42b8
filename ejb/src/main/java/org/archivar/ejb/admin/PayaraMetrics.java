package org.archivar.ejb.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.archivar.core.health.Metric;
import org.eclipse.microprofile.metrics.Metadata;
import org.eclipse.microprofile.metrics.MetricID;
import org.eclipse.microprofile.metrics.MetricRegistry;
import org.eclipse.microprofile.metrics.Tag;

/** Keeps the application's MicroProfile Metrics registry in step with the metrics. */
@ApplicationScoped
public class PayaraMetrics {
  @Inject private MetricRegistry registry;

  private final Map<MetricID, Number> shown = new ConcurrentHashMap<>();

  /** Shows these metrics. Any others leave the registry. */
  void show(List<Metric> metrics) {
    Set<MetricID> gone = new HashSet<>(shown.keySet());
    for (Metric metric : metrics) {
      metric.values().forEach((key, value) -> gone.remove(show(metric, key, value)));
    }
    for (MetricID id : gone) {
      registry.remove(id);
      shown.remove(id);
    }
  }

  private MetricID show(Metric metric, String key, Number value) {
    Tag[] tags = metric.label().isEmpty() ? new Tag[0] : new Tag[] {new Tag(metric.label(), key)};
    MetricID id = new MetricID(metric.name(), tags);
    Metadata about =
        Metadata.builder().withName(metric.name()).withDescription(metric.help()).build();
    Number before = shown.put(id, value);
    if (metric.isCounter()) {
      if (before != null && before.longValue() > value.longValue()) {
        registry.remove(id);
      }
      var counter = registry.counter(about, tags);
      counter.inc(value.longValue() - counter.getCount());
    } else if (before == null) {
      registry.gauge(about, () -> shown.getOrDefault(id, Double.NaN), tags);
    }
    return id;
  }
}
