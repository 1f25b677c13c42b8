package org.archivar.ejb.kafka;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How an archive's publishing or consuming stands.
 *
 * @param backlog publishing: the age in seconds of the oldest time that is still to be sent; else
 *     the messages still to be read
 * @param samples sent, or new to the archive, since the relay began
 * @param rejected messages set aside since then
 */
public record RelayState(
    String archive,
    boolean publishes,
    @Nullable String fault,
    long backlog,
    long samples,
    long rejected) {
  /** For people. */
  public Stream<String> warnings() {
    return Stream.concat(
        Stream.ofNullable(fault).map(cause -> "archive " + archive + " " + cause),
        rejected == 0
            ? Stream.empty()
            : Stream.of(
                "archive "
                    + archive
                    + " has set aside "
                    + rejected
                    + " messages from Kafka; see the event log"));
  }
}
