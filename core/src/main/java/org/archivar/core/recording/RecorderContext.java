package org.archivar.core.recording;

import java.io.UncheckedIOException;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.core.live.ProcessImage;
import org.archivar.core.tasks.FailureReporter;

/** What all recorders of a server share. */
public final class RecorderContext {
  /** The engine's lock, as {@link #callLocked} describes it. */
  public interface EngineLock {
    <T> T call(LongFunction<T> work);
  }

  private final ProcessImage image;
  private final Events events;
  private final FailureReporter failures;
  private final RecordingServices services;
  private final EngineLock engineLock;

  public RecorderContext(
      ProcessImage image,
      Events events,
      FailureReporter failures,
      RecordingServices services,
      EngineLock engineLock) {
    this.image = image;
    this.events = events;
    this.failures = failures;
    this.services = services;
    this.engineLock = engineLock;
  }

  /** The process image may be used only under the engine lock. */
  public ProcessImage image() {
    return image;
  }

  public Events events() {
    return events;
  }

  /** For loops over archives, so that one archive's failure touches no other. */
  public FailureReporter failures() {
    return failures;
  }

  public PlcHandshake plc() {
    return services.plc();
  }

  public Quarantine quarantine() {
    return services.quarantine();
  }

  public ActionRunner actions() {
    return services.actions();
  }

  public RecordingAudit audit() {
    return services.audit();
  }

  /**
   * Takes the due ticks, and then runs the work under the engine lock with the present time. A
   * background task must use this to touch a recorder. It is refused once the server shuts down.
   */
  public <T> T callLocked(LongFunction<T> work) {
    return engineLock.call(work);
  }

  /** As {@link #callLocked}, for work that returns nothing. */
  public void runLocked(LongConsumer work) {
    callLocked(
        now -> {
          work.accept(now);
          return true;
        });
  }

  /**
   * Runs the task in the background, after the archive's earlier tasks of the same lane. A failure
   * becomes an event, and never holds up recording.
   *
   * @param what the task, as the subject of "... failed"
   */
  public void submit(String archive, String lane, String what, Runnable task) {
    services
        .lanes()
        .submit(
            archive + " " + lane,
            () -> {
              try {
                task.run();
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
