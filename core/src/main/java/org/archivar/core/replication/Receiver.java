package org.archivar.core.replication;

import java.io.IOException;

/**
 * Where an {@link Outbox} sends. After a failure, everything since the last confirmation is sent
 * again.
 */
public interface Receiver {
  /** The receiver may hold the batch back until {@link #confirm}. */
  void take(TransferBatch batch) throws IOException;

  /**
   * Returns when all that it has taken is safe there.
   *
   * @param complete whether it then has all that was stored when the sending began
   */
  void confirm(boolean complete) throws IOException;
}
