package org.archivar.core.kafka;

/** A message as the broker hands it over. */
public record RawMessage(int partition, long offset, byte[] value) {
  @Override
  public String toString() {
    return "the message at offset " + offset + " of partition " + partition;
  }
}
