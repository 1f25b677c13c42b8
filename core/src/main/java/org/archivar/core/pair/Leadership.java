package org.archivar.core.pair;

import java.util.Collection;
import org.archivar.core.base.Events;
import org.archivar.core.base.time.TimeSource;

/**
 * This node's role, and the rules for changing it. Methods that take {@code now} must be called
 * under the engine's lock. Any thread may call the others.
 */
final class Leadership {
  private final NodeContext node;
  private final Collection<PairedArchive> archives;
  private volatile NodeRole role = NodeRole.STANDBY;

  // These two times are by TimeSource.elapsed, which never jumps.
  private volatile long leaseEnds;
  private volatile long partnerLeadsUntil;

  /** The server is going down, and must not become active again. */
  private volatile boolean retired;

  /** {@code archives} is a live view of the node's archives. */
  Leadership(NodeContext node, Collection<PairedArchive> archives) {
    this.node = node;
    this.archives = archives;
    partnerLeadsUntil = node.time().elapsed();
  }

  /** The role that the archives have. It may still be LEADER just after the lease has ended. */
  NodeRole assignedRole() {
    return role;
  }

  NodeRole role() {
    return role == NodeRole.LEADER && node.time().elapsed() >= leaseEnds ? NodeRole.STAND_IN : role;
  }

  boolean partnerLeads() {
    return node.time().elapsed() < partnerLeadsUntil || node.partner().role() == NodeRole.LEADER;
  }

  void partnerLeadsUntil(long elapsed) {
    partnerLeadsUntil = elapsed;
  }

  boolean prefersPartner() {
    NodeRole theirs = node.partner().role();
    return !role.isActive()
        && !node.partner().isSilent()
        && (theirs == null || theirs.isActive() || !isUpToDate());
  }

  boolean mustYieldLease() {
    return node.partner().canWrite() && !canWrite();
  }

  boolean canWrite() {
    return archives.stream().noneMatch(PairedArchive::cannotWrite);
  }

  boolean isUpToDate() {
    return archives.stream().allMatch(archive -> archive.receiver().isUpToDate());
  }

  void leadUntil(long elapsed, long now) {
    if (!retired && node.time().elapsed() < elapsed) {
      leaseEnds = elapsed;
      changeRole(NodeRole.LEADER, now);
    }
  }

  /** A node that has been frozen counts as leader only up to the time at which its lease ended. */
  void endExpiredLease(long now) {
    long overdue = node.time().elapsed() - leaseEnds;
    if (role == NodeRole.LEADER && overdue >= 0) {
      archives.forEach(archive -> archive.advance(now - overdue));
      changeRole(NodeRole.STAND_IN, now - overdue);
    }
  }

  /** The partner held the lease at {@code seenAt}, by {@link TimeSource#elapsed}. */
  void standBy(long seenAt, long now) {
    changeRole(NodeRole.STANDBY, now);
    archives.forEach(archive -> archive.partnerHasLed(now - (node.time().elapsed() - seenAt)));
  }

  void stepDown(boolean forGood, long now) {
    if (forGood) {
      retired = true;
      archives.forEach(PairedArchive::dropActions);
    }
    changeRole(NodeRole.STANDBY, now);
  }

  /** A node that does not lead either stands in for the leader or stands by. */
  void chooseStandIn(long now) {
    if (role != NodeRole.LEADER && !retired) {
      changeRole(standsIn() ? NodeRole.STAND_IN : NodeRole.STANDBY, now);
    }
  }

  private boolean standsIn() {
    NodeRole theirs = node.partner().role();
    if (partnerLeads() || mustYieldLease()) {
      return false;
    }
    if (theirs == null) {
      return role.isActive() || node.partner().isSilent();
    }
    return theirs.isActive() == role.isActive()
        ? node.identity() == NodeIdentity.FIRST && (role.isActive() || isUpToDate())
        : role.isActive();
  }

  private void changeRole(NodeRole next, long now) {
    // This also runs if the role stays, so that an archive whose change has failed tries again.
    archives.forEach(
        archive -> archive.isolate("changing the role", () -> archive.changeRole(next, now)));
    if (next != role) {
      role = next;
      node.storage()
          .events()
          .raise(
              next == NodeRole.STAND_IN ? Events.Severity.WARNING : Events.Severity.INFO,
              "role-changed",
              "server",
              switch (next) {
                case LEADER -> "this node leads";
                case STAND_IN ->
                    "no node leads; this one records, but does not write to PLCs, run actions or"
                        + " offload";
                case STANDBY -> "this node stands by";
              });
    }
  }
}
