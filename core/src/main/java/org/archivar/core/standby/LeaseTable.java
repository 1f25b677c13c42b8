package org.archivar.core.standby;

import java.io.IOException;
import java.util.Optional;

/** The row in the shared catalogue that names the two nodes of a pair and the leader. */
public interface LeaseTable {
  /**
   * The row.
   *
   * @param holder the process that holds the lease; empty for none
   * @param beat counts the renewals and releases
   */
  record LeaseRow(
      String first, String second, String secret, String holder, String holderNode, long beat) {}

  /** Empty if the catalogue belongs to no pair. */
  Optional<LeaseRow> read() throws IOException;

  /**
   * Founds the pair with this secret and gives the node the jobs so far, or takes the second place
   * if it is free.
   */
  void join(String node, String secret) throws IOException;

  /** Takes or renews the lease. Returns false if the row is no longer as it was seen. */
  boolean beat(LeaseRow seen, String holder, String node) throws IOException;

  /** Frees the lease if this process holds it. */
  void release(String holder) throws IOException;

  /**
   * Ends the pair and gives all jobs to the single server. Returns false if there has been a beat
   * since.
   */
  boolean dissolve(LeaseRow seen) throws IOException;
}
