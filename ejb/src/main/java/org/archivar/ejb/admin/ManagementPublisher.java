package org.archivar.ejb.admin;

import com.google.errorprone.annotations.concurrent.GuardedBy;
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
import org.archivar.core.app.MonitorService;
import org.archivar.core.app.Services;
import org.archivar.core.health.CheckResult;
import org.jspecify.annotations.Nullable;

/**
 * Shows Archivar in the server's own tools for as long as it is deployed: always in JMX, and in
 * Payara's health and metrics endpoints if the administrator says so. Those need no login unless
 * they are given one, so they get nothing by default.
 */
@Singleton(name = "Showcase") // Administrators monitor the timer under this released name.
@Startup
@DependsOn("Lifecycle")
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class ManagementPublisher {
  @Resource private ContextService contexts;
  @Inject private Services services;
  @Inject private PayaraMetrics metrics;

  @GuardedBy("this")
  private @Nullable MBeans mbeans;

  @GuardedBy("this")
  private boolean closed;

  private volatile List<CheckResult> checks = List.of();

  @Schedule(second = "*", minute = "*", hour = "*", persistent = false, info = "MBeans and metrics")
  synchronized void refresh() {
    if (closed) {
      return;
    }
    // The container gives up a timer that throws.
    try {
      if (mbeans == null) {
        mbeans = new MBeans(new JmxCalls(contexts.currentContextExecutor(), services));
      }
      mbeans.show(
          services.archives().ids(JmxCalls.CALLER),
          services.connections().configured(JmxCalls.CALLER).keySet());
      publish(
          Boolean.getBoolean("archivar.publish")
              ? services.monitor().health(JmxCalls.CALLER)
              : null);
    } catch (JMException | RuntimeException e) {
      System.getLogger(ManagementPublisher.class.getName())
          .log(System.Logger.Level.WARNING, "MBeans or metrics are not up to date", e);
    }
  }

  private void publish(MonitorService.@Nullable Health health) {
    if (health != null || !checks.isEmpty()) {
      metrics.show(health == null ? List.of() : health.metrics());
    }
    checks = health == null ? List.of() : health.checks();
  }

  /** Empty unless the administrator has them published. */
  public List<CheckResult> publishedChecks() {
    return checks;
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
