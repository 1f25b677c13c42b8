package org.archivar.core.recording;

import org.archivar.core.model.Archive;
import org.archivar.core.model.Variable;

/**
 * What a {@link Sampling} works with.
 *
 * @param runSince when the run began
 * @param members the archive's variables and their current values
 * @param sink takes the samples
 * @param handshakes takes the samples that a PLC holds until it is answered
 * @param engine the engine's lock, background tasks, PLCs and events
 */
public record SamplingContext(
    Archive archive,
    long runSince,
    Members members,
    SamplingSink sink,
    HandshakeSink handshakes,
    ClusterRole role,
    RecorderContext engine) {
  /** Watches a variable that the PLC sets to 1; with {@code handshake}, until it is reset. */
  public RequestFlag flag(Variable variable, boolean handshake) {
    return new RequestFlag(archive.id(), variable, handshake, role, engine);
  }
}
