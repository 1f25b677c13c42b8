package org.archivar.core.kafka;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The state of one archive's publishing or consuming, for health checks and metrics.
 *
 * @param backlog when publishing, the age in seconds of the oldest time that is still to be sent;
 *     when consuming, the number of messages that are still to be read
 * @param samples the samples that were sent, or were new to the archive, since the relay started
 * @param rejected the messages that were set aside since the relay started
 */
public record RelayState(
    String archive,
    boolean publishes,
    @Nullable String fault,
    long backlog,
    long samples,
    long rejected) {
  /** The warnings that the server shows to people. */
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
