package org.archivar.ejb.admin;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import org.archivar.core.app.Services;
import org.archivar.core.health.CheckResult;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Liveness;

/**
 * Archivar's line in the server's own health answer. It has no details unless the administrator has
 * them published.
 */
@Liveness
@ApplicationScoped
public class PayaraHealth implements HealthCheck {
  @Inject private Services services;
  @Inject private ManagementPublisher publisher;

  @Override
  public HealthCheckResponse call() {
    HealthCheckResponseBuilder health =
        HealthCheckResponse.named("archivar").status(services.monitor().isUp());
    for (CheckResult check : publisher.publishedChecks()) {
      health.withData(check.name(), check.up() ? "UP" : "DOWN");
      check.data().forEach((key, value) -> health.withData(check.name() + "." + key, value));
    }
    return health.build();
  }
}
