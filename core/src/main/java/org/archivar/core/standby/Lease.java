package org.archivar.core.standby;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.archivar.core.access.RandomSecrets;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Sleeper;
import org.archivar.core.base.time.TimeSource;
import org.archivar.core.pair.NodeIdentity;
import org.jspecify.annotations.Nullable;

/**
 * The right to lead. Its holder counts a beat up, and the other node takes over once it has seen no
 * beat for longer than the holder leads on one. Each measures that on its own clock that never
 * jumps, so no two clocks need agree. It is not for several threads.
 */
final class Lease {
  /** How long the holder leads, from before its last beat. */
  static final long HELD = 5_000;

  /** How long a beat keeps the other node away. The difference lets writes on their way arrive. */
  private static final long RESPECTED = 6_500;

  /**
   * The wait after a release, so that the leaders' times do not overlap where their clocks differ a
   * little.
   */
  private static final long AFTER_RELEASE = 1_000;

  /** Which node of the pair this is, and the secret that the two share. */
  record Membership(NodeIdentity identity, String secret) {}

  private final LeaseTable table;
  private final String node;
  private final TimeSource time;

  /** Names this process, since two could be started under one node name. */
  private final String holder = UUID.randomUUID().toString();

  private LeaseTable.@Nullable LeaseRow seen;
  private long seenSince;

  Lease(LeaseTable table, String node, TimeSource time) {
    this.table = table;
    this.node = node;
    this.time = time;
  }

  /** Founds the pair, or takes a place in it. */
  Membership join() throws IOException {
    table.join(node, RandomSecrets.next());
    LeaseTable.LeaseRow row = read();
    if (!List.of(row.first(), row.second()).contains(node)) {
      throw Refusal.conflict(
          "this catalogue belongs to the pair of "
              + row.first()
              + " and "
              + row.second()
              + "; a server that replaces one of them takes its name");
    }
    return new Membership(
        row.first().equals(node) ? NodeIdentity.FIRST : NodeIdentity.SECOND, row.secret());
  }

  /**
   * Refuses the catalogue of a pair, on which a single server would be a second leader, or
   * dissolves the pair.
   */
  static void requireNoPair(LeaseTable table, boolean dissolve, Sleeper sleeper)
      throws IOException {
    LeaseTable.LeaseRow row = table.read().orElse(null);
    if (row == null) {
      return;
    }
    if (!dissolve) {
      throw Refusal.conflict(
          "this catalogue belongs to a standby pair; give --node and --partner, or --partner none"
              + " to dissolve it");
    }
    // A node that runs would take or renew the lease meanwhile.
    if (!sleeper.sleep(row.holder().isEmpty() ? 2_000 : RESPECTED + 2_500)
        || !table.dissolve(row)) {
      throw Refusal.conflict(
          "a node of the pair is still running; stop both before you dissolve it");
    }
  }

  /** Reads the row, and notes when it has last changed. */
  private LeaseTable.LeaseRow read() throws IOException {
    LeaseTable.LeaseRow row =
        table.read().orElseThrow(() -> new IOException("the pair has been dissolved"));
    if (seen == null || seen.beat() != row.beat()) {
      seenSince = time.elapsed();
    }
    seen = row;
    return row;
  }

  /** Reads from when on another node may take the lease. */
  long freeFrom() throws IOException {
    LeaseTable.LeaseRow row = read();
    return seenSince + (row.beat() == 0 ? 0 : row.holder().isEmpty() ? AFTER_RELEASE : RESPECTED);
  }

  /** The node that held the lease when it was last read; empty for none. */
  String holderNode() {
    return seen == null ? "" : seen.holderNode();
  }

  long lastBeat() {
    return seenSince;
  }

  boolean isOwn() {
    return seen != null && seen.holder().equals(holder);
  }

  /** Takes or renews the lease, unless the row has changed since it was read. */
  boolean beat() throws IOException {
    return table.beat(requireNonNull(seen), holder, node);
  }

  void release() throws IOException {
    table.release(holder);
  }
}
