package org.archivar.core.model;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A Kafka topic, and the way to it.
 *
 * @param brokers {@code host:port} of some brokers, with commas between
 * @param caFile the certificates to trust, in PEM; null for those that the server trusts
 * @param keyFile this node's private key and certificate, in PEM
 */
public record KafkaTopic(
    String brokers,
    String name,
    boolean tls,
    @Nullable Path caFile,
    @Nullable Path keyFile,
    @Nullable Login login) {
  /** A SASL login. */
  public record Login(String mechanism, String user, String password) {
    @Override
    public String toString() {
      return user;
    }
  }

  @Override
  public String toString() {
    return "topic " + name + " at " + brokers;
  }
}
