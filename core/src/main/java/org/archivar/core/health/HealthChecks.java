package org.archivar.core.health;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.archivar.core.catalogue.Job;
import org.archivar.core.pair.NodeRole;
import org.archivar.core.plc.ConnectionStatus;
import org.archivar.core.recording.ArchiveLoad;
import org.archivar.core.standby.PairStatus;

/**
 * The health checks. A check that is down needs a person's attention; the server itself may be up.
 */
public final class HealthChecks {
  private static final long LATE_MILLIS = 10_000;

  private HealthChecks() {}

  public static List<CheckResult> of(Vitals now) {
    List<CheckResult> checks =
        new ArrayList<>(
            List.of(
                new CheckResult(
                    "adapter", now.tuning() != null, requireNonNullElse(now.tuning(), Map.of())),
                connections(now.connections()),
                recording(now),
                now.storage().disk(now.freeBytes(), now.totalBytes()),
                CheckResult.of("catalogue", now.hasCatalogue())
                    .with("queuedEvents", now.queuedEvents()),
                jobs(now),
                now.storage().retention()));
    PairStatus pair = now.pair();
    if (pair != null) {
      checks.add(
          CheckResult.of("pair", pair.warnings().isEmpty())
              .with("leader", pair.role() == NodeRole.LEADER ? 1 : 0)
              .with("unsentMillis", pair.unsentMillis()));
    }
    KafkaVitals.check(now.relays()).ifPresent(checks::add);
    return checks;
  }

  private static CheckResult connections(List<ConnectionStatus> all) {
    CheckResult check =
        CheckResult.of(
                "connections",
                all.stream().noneMatch(each -> each.phase() == ConnectionStatus.Phase.RECONNECTING))
            .with(
                "lagMillis", all.stream().mapToLong(each -> each.counters().lag()).max().orElse(0));
    for (ConnectionStatus.Phase phase : ConnectionStatus.Phase.values()) {
      check =
          check.with(
              phase.name().toLowerCase(Locale.ROOT),
              all.stream().filter(each -> each.phase() == phase).count());
    }
    return check;
  }

  private static CheckResult recording(Vitals now) {
    List<ArchiveLoad> archives = now.archives();
    long lag = archives.stream().mapToLong(ArchiveLoad::lag).max().orElse(0);
    long failing = archives.stream().filter(load -> load.state().fault() != null).count();
    return CheckResult.of("recording", failing == 0 && lag < LATE_MILLIS)
        .with("running", archives.stream().filter(load -> load.state().isRunning()).count())
        .with("failing", failing)
        .with("lagMillis", lag)
        .with("missedTicks", archives.stream().mapToLong(ArchiveLoad::missedTicks).sum())
        .with("lostSamples", archives.stream().mapToLong(ArchiveLoad::lostSamples).sum())
        .with("queuedSamples", archives.stream().mapToLong(ArchiveLoad::queuedSamples).sum())
        .with("queuedErrands", now.queuedTasks());
  }

  private static CheckResult jobs(Vitals now) {
    CheckResult check =
        CheckResult.of(
            "jobs", now.hasCatalogue() && now.jobs().getOrDefault(Job.State.FAILED, 0L) == 0);
    for (Map.Entry<Job.State, Long> count : now.jobs().entrySet()) {
      check = check.with(count.getKey().name().toLowerCase(Locale.ROOT), count.getValue());
    }
    return check;
  }
}
