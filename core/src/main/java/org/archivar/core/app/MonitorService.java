package org.archivar.core.app;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToLongFunction;
import org.archivar.core.access.Caller;
import org.archivar.core.audit.AuditChain;
import org.archivar.core.base.Refusal;
import org.archivar.core.catalogue.AuditEntry;
import org.archivar.core.catalogue.AuditTrail;
import org.archivar.core.catalogue.Catalogue;
import org.archivar.core.catalogue.EventLog;
import org.archivar.core.catalogue.LoggedEvent;
import org.archivar.core.catalogue.Role;
import org.archivar.core.health.CheckResult;
import org.archivar.core.health.HealthChecks;
import org.archivar.core.health.Metric;
import org.archivar.core.health.Vitals;
import org.archivar.core.health.VitalsReader;
import org.archivar.core.kafka.RelayState;
import org.archivar.core.plant.Plant;

/** How the server is doing, and what has happened. */
public final class MonitorService {
  private static final int USUAL_ROWS = 100;
  private static final int MOST_ROWS = 10_000;

  /**
   * The server's health in detail.
   *
   * @param warnings what needs a person's attention
   */
  public record Health(Vitals vitals, List<CheckResult> checks, List<String> warnings) {
    public List<Metric> metrics() {
      return Metric.of(vitals);
    }
  }

  private final Plant plant;
  private final Catalogue catalogue;
  private final EventLog events;
  private final AuditTrail audit;
  private final VitalsReader vitals;

  public MonitorService(
      Plant plant, Catalogue catalogue, EventLog events, AuditTrail audit, VitalsReader vitals) {
    this.plant = plant;
    this.catalogue = catalogue;
    this.events = events;
    this.audit = audit;
    this.vitals = vitals;
  }

  /**
   * Whether all archives can write: the one thing that anyone may ask. A PLC that is away does not
   * count, since a restart would not bring it back.
   */
  public boolean isUp() {
    return plant.historian().archives().states().stream().allMatch(state -> state.fault() == null);
  }

  public Health health(Caller caller) {
    caller.require(Role.VIEWER);
    Vitals now = vitals.read();
    List<String> warnings = new ArrayList<>(plant.historian().retention().warnings());
    now.relays().stream().flatMap(RelayState::warnings).forEach(warnings::add);
    warnings.addAll(now.storage().warnings());
    if (now.pair() != null) {
      warnings.addAll(now.pair().warnings());
    }
    return new Health(now, HealthChecks.of(now), warnings);
  }

  /** The event log, newest first. */
  public Listing<LoggedEvent> events(Caller caller, Paging paging) {
    caller.require(Role.VIEWER);
    return page(paging, events::newest, LoggedEvent::id);
  }

  /** The audit trail, newest first. */
  public Listing<AuditEntry> audit(Caller caller, Paging paging) {
    caller.require(Role.ENGINEER);
    return page(
        paging,
        (before, limit) -> catalogue.newest(AuditEntry.class, before, limit),
        AuditEntry::id);
  }

  public AuditChain verifyAudit(Caller caller) {
    caller.require(Role.ENGINEER);
    return audit.verify();
  }

  /** The cursor of a log is the id of the last row of the page before. */
  private static <T> Listing<T> page(
      Paging paging, BiFunction<Long, Integer, List<T>> log, ToLongFunction<T> id) {
    String cursor = paging.cursor();
    if (cursor != null && !cursor.matches("\\d{1,18}")) {
      throw Refusal.invalid("pass 'next' of the page before as the cursor, unchanged");
    }
    int most = paging.size(USUAL_ROWS, MOST_ROWS);
    List<T> rows = log.apply(cursor == null ? Long.MAX_VALUE : Long.parseLong(cursor), most + 1);
    return rows.size() > most
        ? new Listing<>(
            rows.subList(0, most), Long.toString(id.applyAsLong(rows.get(most - 1))), List.of())
        : new Listing<>(rows, null, List.of());
  }
}
