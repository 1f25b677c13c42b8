package org.archivar.core.kafka;

import org.archivar.core.sample.Lot;
import org.archivar.core.store.SeriesRecords;

/** What one message says. */
sealed interface Message {
  /** It rises only when a reader of the one before would misunderstand. */
  int SCHEMA = 1;

  /** Samples, figures or annotations of one variable. */
  record History(SeriesRecords strand) implements Message {}

  /** A lot as it stands now. */
  record LotEvent(Lot lot) implements Message {}

  /**
   * A piece of a message that is too large.
   *
   * @param id the same in all pieces of one message
   */
  record Fragment(String id, int index, int count, byte[] data) implements Message {
    static final int BYTES = 512 << 10;
    static final int MOST = 128;
  }

  /** From an archive that the reader has not asked for. */
  record Foreign(Origin origin) implements Message {}
}
