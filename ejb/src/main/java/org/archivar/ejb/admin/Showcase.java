package org.archivar.ejb.admin;

import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Schedule;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.concurrent.ContextService;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Set;
import javax.management.JMException;
import org.archivar.core.model.Configuration;
import org.archivar.ejb.pair.Orders;
import org.archivar.ejb.plant.Plant;
import org.archivar.ejb.plant.Plcs;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.jspecify.annotations.Nullable;

/**
 * Shows Archivar in the server's own tools for as long as it is deployed: always in JMX, and in
 * Payara's health and metrics endpoints if the administrator says so. Those need no login unless
 * they are given one, so they get nothing by default.
 */
@Singleton
@Startup
@DependsOn("Lifecycle")
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class Showcase {
  @Resource private ContextService contexts;
  @Inject private Plant plant;
  @Inject private Plcs plcs;
  @Inject private Orders orders;
  @Inject private Instruments instruments;
  @Inject private PayaraMetrics metrics;

  private @Nullable MBeans mbeans;
  private boolean closed;
  private volatile @Nullable Vitals published;

  @Schedule(second = "*", minute = "*", hour = "*", persistent = false, info = "MBeans and metrics")
  synchronized void refresh() {
    if (closed) {
      return;
    }
    // The container gives up a timer that throws.
    try {
      if (mbeans == null) {
        mbeans = new MBeans(new Desk(contexts.currentContextExecutor(), plant, plcs, orders));
      }
      Configuration configuration = plant.historian().configuration();
      mbeans.show(configuration.archives().keySet(), configuration.connections().keySet());
      publish(Boolean.getBoolean("archivar.publish") ? instruments.read() : null);
    } catch (JMException | RuntimeException e) {
      System.getLogger(Showcase.class.getName())
          .log(System.Logger.Level.WARNING, "MBeans or metrics are not up to date", e);
    }
  }

  private void publish(@Nullable Vitals now) {
    if (now != null || published != null) {
      metrics.show(now == null ? List.of() : Metric.of(now));
    }
    published = now;
  }

  public List<HealthCheckResponse> publishedChecks() {
    Vitals now = published;
    return now == null ? List.of() : Checks.of(now);
  }

  @PreDestroy
  synchronized void close() {
    closed = true;
    try {
      if (mbeans != null) {
        mbeans.show(Set.of(), Set.of());
      }
    } catch (JMException e) {
      throw new IllegalStateException(e);
    }
    publish(null);
  }
}
