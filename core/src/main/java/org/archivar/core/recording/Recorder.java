package org.archivar.core.recording;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.archivar.core.Events;
import org.archivar.core.Refusal;
import org.archivar.core.config.Archive;
import org.archivar.core.config.Recording;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.store.ArchiveProfile;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.time.Times;
import org.jspecify.annotations.Nullable;

/**
 * Runs one archive: starts and stops it, and lets its sampling see time pass and values change. Not
 * for several threads.
 */
public final class Recorder {
  /** How long after a stop values from before it are still expected. */
  private static final long LINGER = 10_000;

  private final ProcessImage image;
  private final ArchiveStore store;
  private final Events events;
  private String project;
  private Archive archive;
  private List<String> labelVariables;
  private Members members;
  private Track track;
  private Sampling sampling = new Sampling() {};
  private long since = Times.END;

  /** Where the record had come to before the clock was set back. */
  private long overtakeAt = Times.END;

  private long stoppedAt = Times.BEGIN;

  public Recorder(
      String project, Archive archive, ProcessImage image, ArchiveStore store, Events events) {
    this.project = project;
    this.archive = archive;
    this.image = image;
    this.store = store;
    this.events = events;
    labelVariables = archive.fileName().variables();
    members = new Members(archive.variables(), image);
    track = new Track(archive, store, events);
  }

  public static ArchiveProfile profile(String project, Archive archive, long runSince) {
    return new ArchiveProfile(
        project,
        archive.id(),
        archive.name(),
        archive.zone(),
        archive.calendarOfRun(runSince),
        archive.folder(),
        archive.fileName());
  }

  public Archive archive() {
    return archive;
  }

  public ArchiveStore store() {
    return store;
  }

  public boolean isRunning() {
    return since != Times.END;
  }

  /** When the run began. */
  public long since() {
    return since;
  }

  /**
   * After a restart: marks the downtime, and goes on with the run that began at {@code runSince},
   * if any.
   */
  public void restore(@Nullable Long runSince, long now) {
    long gap = track.recordedUntil() + 1;
    boolean goesOn = runSince != null && !track.wasStopped();
    boolean interrupted = track.isRecording() || store.runningLot() != null;
    follow(goesOn ? requireNonNull(runSince) : Times.END);
    track.markGap(gap);
    if (!goesOn && interrupted) {
      track.closeCycleAt(endLot(gap + 1));
    }
    if (now < gap - LINGER) {
      rewind(now);
    }
    if (goesOn) {
      beginSampling(track.firstFree(now));
    }
  }

  private void rewind(long now) {
    overtakeAt = track.recordedUntil();
    track.rewind(now);
  }

  public void start(@Nullable String lot, Map<String, String> attributes, long now) {
    long start = Math.max(track.firstFree(now), stoppedAt + 1);
    Lot begun = lot == null ? null : Lot.begin(lot, attributes, start);
    if (archive.calendar() == null) {
      track.closeCycleAt(start);
    }
    follow(start);
    if (begun != null) {
      store.note(start, begun);
    }
    track.noteRunning(true);
    beginSampling(start);
  }

  public void stop(long now) {
    stoppedAt = pause(now);
    track.noteRunning(false);
    label(stoppedAt);
    endLot(stoppedAt + 1);
    track.closeCycleAt(stoppedAt + 1);
    follow(Times.END);
  }

  /** Ends sampling with a gap marker and returns its time. The run and its lot stay open. */
  public long pause(long now) {
    sampling.finish(now);
    long end = Math.max(track.firstFree(now), since);
    track.markGap(end);
    return end;
  }

  /** Returns where the running lot, if any, has ended. */
  private long endLot(long end) {
    Lot lot = store.runningLot();
    if (lot != null) {
      Lot ended = lot.endedAt(end);
      store.note(ended.span().end() - 1, ended);
      return ended.span().end();
    }
    return end;
  }

  private void follow(long runSince) {
    since = runSince;
    store.follow(profile(project, archive, since));
  }

  private void beginSampling(long time) {
    sampling = Sampling.of(archive, since, members, track);
    sampling.begin(time);
  }

  public void rollover(long now) {
    label(now);
    track.closeCycleAt(track.firstFree(now));
  }

  public void sample(long now) {
    if (!isRunning()) {
      throw Refusal.conflict("archive " + archive.id() + " is stopped; start it first");
    }
    long time = Math.max(track.firstFree(now), since);
    track.sampling(time, members.all(time, 0));
  }

  /**
   * Takes what is due under the old settings while the process image still has the old variables.
   */
  public void prepareFor(Archive next, long now) {
    if (isRunning() && recordsOtherwise(next)) {
      sampling.finish(now);
    }
  }

  /**
   * Applies new settings. If they change what is recorded, the open cycle closes with all its data.
   */
  public void reconfigure(String nextProject, Archive next, long now) {
    boolean otherwise = recordsOtherwise(next);
    long time = track.firstFree(now + 1);
    if (otherwise) {
      if (isRunning() && track.isRecording()) {
        Set<String> staying = new HashSet<>();
        next.variables()
            .forEach(
                variable -> {
                  staying.add(variable.name());
                  staying.addAll(variable.formerNames());
                });
        if (archive.variables().stream().anyMatch(variable -> !staying.contains(variable.name()))) {
          track.markGap(time, variable -> !staying.contains(variable.name()));
        }
      }
      track.closeCycleAt(time);
    }
    project = nextProject;
    archive = next;
    labelVariables = next.fileName().variables();
    follow(since);
    if (otherwise) {
      members = new Members(next.variables(), image);
      track = new Track(next, store, events);
      sampling = new Sampling() {};
      if (isRunning()) {
        beginSampling(time);
      }
    }
  }

  private boolean recordsOtherwise(Archive next) {
    return !next.variables().equals(archive.variables())
        || !next.recording().equals(archive.recording())
        || !Objects.equals(next.calendar(), archive.calendar())
        || !next.zone().equals(archive.zone())
        || next.maxSamples() != archive.maxSamples();
  }

  public void advance(long now) {
    if (isRunning()) {
      if (track.recovers()) {
        beginSampling(track.firstFree(now));
      }
      sampling.advance(now);
      if (archive.recording() instanceof Recording.Change) {
        if (now > overtakeAt) {
          // Else what was stored before the clock was set back would seem to be the present value.
          overtakeAt = Times.END;
          beginSampling(track.firstFree(now));
        }
        track.alive(now);
      }
    }
    label(now);
  }

  private void label(long time) {
    if (!labelVariables.isEmpty()) {
      store.label(
          time,
          labelVariables.stream()
              .collect(Collectors.toMap(name -> name, image::text, (one, same) -> one)));
    }
  }

  public void observe(SampleBatch live, long now) {
    if (isRunning()) {
      sampling.observe(live);
    } else if (now - stoppedAt < LINGER) {
      sampling.observeLate(live, stoppedAt);
    }
  }

  /**
   * Time that a jump forward has skipped is a gap; after a jump back, recording goes on beside what
   * is stored.
   */
  public void follow(ClockWatch.Jump jump) {
    if (isRunning() && jump.to() > jump.from()) {
      pause(jump.from());
    } else if (isRunning()) {
      sampling.finish(jump.from());
    }
    if (jump.to() < jump.from()) {
      rewind(jump.to());
      stoppedAt = Times.BEGIN;
    }
    if (isRunning()) {
      since = Math.min(since, jump.to());
      follow(since);
      beginSampling(track.firstFree(jump.to()));
    }
  }
}
