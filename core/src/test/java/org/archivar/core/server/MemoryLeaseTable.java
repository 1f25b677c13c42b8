package org.archivar.core.server;

import java.util.Optional;
import org.archivar.core.standby.LeaseTable;

/** The lease row of a pair, in memory. */
public final class MemoryLeaseTable implements LeaseTable {
  private LeaseRow row;

  @Override
  public Optional<LeaseRow> read() {
    return Optional.ofNullable(row);
  }

  @Override
  public void join(String node, String secret) {
    if (row == null) {
      row = new LeaseRow(node, "", secret, "", "", 0);
    } else if (row.second().isEmpty() && !row.first().equals(node)) {
      row =
          new LeaseRow(row.first(), node, row.secret(), row.holder(), row.holderNode(), row.beat());
    }
  }

  @Override
  public boolean beat(LeaseRow seen, String holder, String node) {
    if (seen.beat() != row.beat()) {
      return false;
    }
    row = new LeaseRow(row.first(), row.second(), row.secret(), holder, node, row.beat() + 1);
    return true;
  }

  @Override
  public void release(String holder) {
    if (row.holder().equals(holder)) {
      beat(row, "", "");
    }
  }

  @Override
  public boolean dissolve(LeaseRow seen) {
    boolean quiet = seen.beat() == row.beat();
    row = quiet ? null : row;
    return quiet;
  }
}
