package org.archivar.connector.link;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.util.LongSummaryStatistics;
import org.archivar.connector.api.Diagnosis;
import org.jspecify.annotations.Nullable;

/** A connection's statistics. They outlive its sessions and its settings. */
final class LinkCounters {
  @GuardedBy("this")
  private long reads;

  @GuardedBy("this")
  private long writes;

  @GuardedBy("this")
  private long errors;

  @GuardedBy("this")
  private long lag;

  @GuardedBy("this")
  private @Nullable String lastError;

  @GuardedBy("this")
  private @Nullable Long lastErrorTime;

  @GuardedBy("this")
  private final LongSummaryStatistics updates = new LongSummaryStatistics();

  synchronized void read(int values) {
    reads += values;
  }

  synchronized void deliveredAfter(long millis) {
    lag = Math.max(0, millis);
  }

  synchronized void wrote() {
    writes++;
  }

  synchronized void failed(String cause) {
    errors++;
    lastError = cause;
    lastErrorTime = System.currentTimeMillis();
  }

  synchronized void updated(long nanos) {
    updates.accept(nanos / 1_000);
  }

  synchronized Diagnosis.Statistics statistics() {
    boolean any = updates.getCount() > 0;
    return new Diagnosis.Statistics(
        reads,
        writes,
        errors,
        lastError,
        lastErrorTime,
        any ? updates.getMin() / 1e3 : 0,
        Math.rint(updates.getAverage()) / 1e3,
        any ? updates.getMax() / 1e3 : 0,
        lag);
  }
}
