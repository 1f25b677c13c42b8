package org.archivar.web.rest;

import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.stream.Collectors;
import org.archivar.core.access.Caller;
import org.archivar.core.app.Services;
import org.archivar.core.health.Metric;

/** The figures of the server in Prometheus's text format. */
@Path("metrics")
@RequestScoped
public class MetricsResource {
  @Inject private Services services;
  @Inject private Caller caller;

  @GET
  @Produces("text/plain; version=0.0.4; charset=utf-8")
  public String metrics() {
    return services.monitor().health(caller).metrics().stream()
        .map(MetricsResource::text)
        .collect(Collectors.joining());
  }

  private static String text(Metric metric) {
    StringBuilder text =
        new StringBuilder(
            "# HELP %1$s %2$s\n# TYPE %1$s %3$s\n"
                .formatted(metric.name(), metric.help(), metric.isCounter() ? "counter" : "gauge"));
    metric
        .values()
        .forEach(
            (key, value) ->
                text.append(metric.name())
                    .append(
                        metric.label().isEmpty()
                            ? ""
                            : "{" + metric.label() + "=\"" + escaped(key) + "\"}")
                    .append(' ')
                    .append(value)
                    .append('\n'));
    return text.toString();
  }

  private static String escaped(String label) {
    return label.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
  }
}
