package org.archivar.core.recording;

/**
 * Saves data that cannot enter an archive, so that a person can look at it. Each method writes a
 * file and returns its name. It is never called under the engine lock.
 */
public interface Quarantine {
  /** Saves a PLC's block that cannot be decoded into samples. */
  String saveRejectedBlock(String archive, byte[] block);

  /** Saves samples that the archive cannot store, as JSON. The file is never deleted. */
  String saveUnstoredSamples(String archive, byte[] json);
}
