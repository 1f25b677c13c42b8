package org.archivar.ejb.pair;

import java.sql.SQLException;
import org.archivar.core.pair.Pair;
import org.archivar.ejb.plant.Plant;

/** Contends for the lease, and tells the pair how that goes. */
final class Election {
  /** How long a node that is the second choice leaves a free lease to the other. */
  private static final long COURTESY = 2_000;

  private final Lease lease;
  private final Pair pair;
  private final Follower follower;
  private final Plant plant;
  private volatile boolean runsSaved;
  private boolean over;

  Election(Lease lease, Pair pair, Follower follower, Plant plant) {
    this.lease = lease;
    this.pair = pair;
    this.follower = follower;
    this.plant = plant;
  }

  /** To be called twice a second. Fails while the database is away. */
  synchronized void contend() throws SQLException {
    if (over) {
      return;
    }
    long freeFrom = lease.freeFrom();
    long now = Plant.SYSTEM_TIME.elapsed();
    if (pair.isUnfit() && lease.isOwn()) {
      pair.stepDown(false);
      lease.release();
    } else if (lease.isOwn()
        || (!pair.isUnfit() && now >= freeFrom + (pair.isSecondChoice() ? COURTESY : 0))) {
      lead();
    } else if (now < freeFrom && !lease.holderNode().isEmpty()) {
      pair.follow(lease.lastBeat(), freeFrom);
    }
  }

  private void lead() throws SQLException {
    long before = Plant.SYSTEM_TIME.elapsed();
    if (!lease.beat()) {
      return;
    }
    if (!pair.leads()) {
      // It must know all that the last leader has saved.
      follower.follow();
      runsSaved = false;
    }
    pair.leadUntil(before + Lease.HELD);
  }

  /**
   * Saves what run variables have done while nobody led. It may wait, so the lease does not do it.
   */
  void takeOffice() {
    if (pair.leads() && !runsSaved) {
      plant.saveRuns();
      runsSaved = true;
    }
  }

  /** The node has stepped down for good. */
  synchronized void resign() throws SQLException {
    over = true;
    lease.release();
  }
}
