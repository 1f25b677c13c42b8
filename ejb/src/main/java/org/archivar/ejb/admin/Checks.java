package org.archivar.ejb.admin;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.archivar.connector.api.Diagnosis;
import org.archivar.connector.api.Tuning;
import org.archivar.core.pair.NodeRole;
import org.archivar.core.recording.ArchiveLoad;
import org.archivar.ejb.catalogue.Job;
import org.archivar.ejb.pair.Standing;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.jspecify.annotations.Nullable;

/**
 * The MicroProfile Health checks. One that is down needs a person's attention; it need not mean
 * that the server is.
 */
public final class Checks {

  private static final long LATE = 10_000;

  private Checks() {}

  public static List<HealthCheckResponse> of(Vitals now) {
    List<HealthCheckResponse> checks =
        new ArrayList<>(
            List.of(
                adapter(now.tuning()),
                connections(now),
                recording(now),
                now.storage().disk(now.freeBytes(), now.totalBytes()),
                HealthCheckResponse.named("catalogue")
                    .status(now.hasCatalogue())
                    .withData("queuedEvents", now.queuedEvents())
                    .build(),
                jobs(now),
                now.storage().retention()));
    Standing pair = now.pair();
    if (pair != null) {
      checks.add(
          HealthCheckResponse.named("pair")
              .status(pair.warnings().isEmpty())
              .withData("leader", pair.role() == NodeRole.LEADER ? 1 : 0)
              .withData("unsentMillis", pair.unsentMillis())
              .build());
    }
    KafkaVitals.check(now.relays()).ifPresent(checks::add);
    return checks;
  }

  private static HealthCheckResponse adapter(@Nullable Tuning tuning) {
    return tuning == null
        ? HealthCheckResponse.down("adapter")
        : HealthCheckResponse.named("adapter")
            .up()
            .withData("minReconnectDelay", tuning.minReconnectDelay())
            .withData("maxReconnectDelay", tuning.maxReconnectDelay())
            .withData("probeInterval", tuning.probeInterval())
            .withData("faultRetryInterval", tuning.faultRetryInterval())
            .build();
  }

  private static HealthCheckResponse connections(Vitals now) {
    HealthCheckResponseBuilder check = HealthCheckResponse.named("connections");
    for (Diagnosis.State state : Diagnosis.State.values()) {
      check.withData(
          state.name().toLowerCase(Locale.ROOT),
          now.connections().stream().filter(link -> link.state() == state).count());
    }
    return check
        .withData(
            "lagMillis",
            now.connections().stream().mapToLong(link -> link.statistics().lag()).max().orElse(0))
        .status(
            now.connections().stream()
                .noneMatch(link -> link.state() == Diagnosis.State.RECONNECTING))
        .build();
  }

  private static HealthCheckResponse recording(Vitals now) {
    List<ArchiveLoad> archives = now.archives();
    long lag = archives.stream().mapToLong(ArchiveLoad::lag).max().orElse(0);
    long failing = archives.stream().filter(load -> load.state().fault() != null).count();
    return HealthCheckResponse.named("recording")
        .status(failing == 0 && lag < LATE)
        .withData("running", archives.stream().filter(load -> load.state().isRunning()).count())
        .withData("failing", failing)
        .withData("lagMillis", lag)
        .withData("missedTicks", archives.stream().mapToLong(ArchiveLoad::missedTicks).sum())
        .withData("lostSamples", archives.stream().mapToLong(ArchiveLoad::lostSamples).sum())
        .withData("queuedSamples", archives.stream().mapToLong(ArchiveLoad::queuedSamples).sum())
        .withData("queuedErrands", now.queuedErrands())
        .build();
  }

  private static HealthCheckResponse jobs(Vitals now) {
    HealthCheckResponseBuilder check = HealthCheckResponse.named("jobs");
    now.jobs()
        .forEach((state, count) -> check.withData(state.name().toLowerCase(Locale.ROOT), count));
    return check
        .status(now.hasCatalogue() && now.jobs().getOrDefault(Job.State.FAILED, 0L) == 0)
        .build();
  }
}
