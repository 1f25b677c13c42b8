package org.archivar.core.ingest;

/** What the writers of samples need of retention. */
public interface RetentionControl {
  /** A pause of one archive's retention. Closing it a second time does nothing. */
  interface Pause extends AutoCloseable {
    @Override
    void close();
  }

  /** Returns false while a jump of the clock is unconfirmed. Nothing expires in that time. */
  boolean trustsClock();

  /** False on a node of a pair that follows its leader's retention, which it cannot pause. */
  boolean canPause(String archive);

  /** Keeps the archive's cycles from expiring until the pause is closed. */
  Pause pause(String archive);
}
