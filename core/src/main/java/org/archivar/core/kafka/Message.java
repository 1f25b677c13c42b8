package org.archivar.core.kafka;

import org.archivar.core.replication.SeriesRecords;
import org.archivar.core.sample.Lot;

/** What one message says. */
sealed interface Message {
  /**
   * The version of the schema. It rises only if a reader of the former version would misunderstand.
   */
  int SCHEMA = 1;

  /** Samples, figures or annotations of one variable. */
  record History(SeriesRecords records) implements Message {}

  /** The current state of a lot. */
  record LotEvent(Lot lot) implements Message {}

  /**
   * A piece of a message that is too large.
   *
   * @param id the same in all pieces of one message
   */
  record Fragment(String id, int index, int count, byte[] data) implements Message {
    static final int BYTES = 512 << 10;
    static final int MAX_COUNT = 128;
  }

  /** A message of an archive that the reader has not asked for. */
  record Foreign(MessageOrigin origin) implements Message {}
}
