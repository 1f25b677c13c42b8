package org.archivar.core.standby;

import com.google.errorprone.annotations.concurrent.GuardedBy;
import java.io.IOException;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.pair.Pair;
import org.archivar.core.plant.ArchiveRuns;

/** Contends for the lease, and tells the pair who leads. */
final class Election {
  /** How long a node that is the second choice leaves a free lease to the other. */
  private static final long SECOND_CHOICE_DELAY = 2_000;

  @GuardedBy("this")
  private final Lease lease;

  private final Pair pair;
  private final CatalogueFollower follower;
  private final ArchiveRuns runs;
  private final TimeSource time;
  private volatile boolean runsSaved;

  @GuardedBy("this")
  private boolean resigned;

  Election(Lease lease, Pair pair, CatalogueFollower follower, ArchiveRuns runs, TimeSource time) {
    this.lease = lease;
    this.pair = pair;
    this.follower = follower;
    this.runs = runs;
    this.time = time;
  }

  /** To be called twice a second. Fails while the database is away. */
  synchronized void contend() throws IOException {
    if (resigned) {
      return;
    }
    long freeFrom = lease.freeFrom();
    long now = time.elapsed();
    if (pair.mustYieldLease() && lease.isOwn()) {
      pair.stepDown(false);
      lease.release();
    } else if (lease.isOwn()
        || (!pair.mustYieldLease()
            && now >= freeFrom + (pair.prefersPartner() ? SECOND_CHOICE_DELAY : 0))) {
      lead();
    } else if (now < freeFrom && !lease.holderNode().isEmpty()) {
      pair.follow(lease.lastBeat(), freeFrom);
    }
  }

  @GuardedBy("this")
  private void lead() throws IOException {
    long before = time.elapsed();
    if (!lease.beat()) {
      return;
    }
    if (!pair.leads()) {
      // A new leader must know all that the last one has saved.
      follower.follow();
      runsSaved = false;
    }
    pair.leadUntil(before + Lease.HELD);
  }

  /**
   * Has a new leader save what run variables have done while nobody led. That may wait, so it is
   * not part of {@link #contend}.
   */
  void saveRunsOnce() {
    if (pair.leads() && !runsSaved) {
      runs.save();
      runsSaved = true;
    }
  }

  /** Frees the lease, and never contends again. */
  synchronized void resign() throws IOException {
    resigned = true;
    lease.release();
  }
}
