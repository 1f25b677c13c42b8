package org.archivar.core.recording;

import java.io.UncheckedIOException;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.live.ProcessImage;

/**
 * What all recorders share.
 *
 * @param inTurn runs work under the historian's lock, with the present time, as errands must
 */
public record RecorderContext(
    ProcessImage image, Events events, RecordingHost surroundings, Consumer<LongConsumer> inTurn) {
  /** A failure becomes an event, and never holds recording up. */
  void errand(String archive, String lane, String what, Runnable errand) {
    surroundings.later(
        archive + " " + lane,
        () -> {
          try {
            errand.run();
          } catch (Refusal | UncheckedIOException e) {
            events.raise(
                Events.Severity.WARNING,
                "action-failed",
                archive,
                what + " failed: " + e.getMessage());
          }
        });
  }
}
