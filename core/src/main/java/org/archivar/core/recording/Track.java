package org.archivar.core.recording;

import java.util.Objects;
import java.util.UUID;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.archivar.core.base.Events;
import org.archivar.core.base.time.Span;
import org.archivar.core.live.Moments;
import org.archivar.core.model.Archive;
import org.archivar.core.model.Conditioning;
import org.archivar.core.model.Variable;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Status;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.journal.Progress;
import org.jspecify.annotations.Nullable;

/**
 * The way from an archive's sampling into its store: through the conditioning, while there is room.
 * It knows how far the record reaches, and marks its gaps.
 */
final class Track implements GapFiller.Sink {
  /** After a crash, the gap of a quiet archive begins at most this long before it. */
  private static final long HEARTBEAT = 5_000;

  private final Archive archive;
  private final ClusterRole duty;
  private final ArchiveStore store;

  private final Events events;
  private final Pace pace;
  private final CycleCounter counter;
  private final int[] numbers;
  private int @Nullable [] numbersInReserve;
  private final LateSamples late;
  private final @Nullable Conditioner[] conditioners;
  private long dropped;
  private Span repeated = Span.NONE;

  /** {@code onFull} gets the time of the sampling with which a cycle has its {@code maxSamples}. */
  Track(
      Archive archive,
      ClusterRole duty,
      RecorderContext workplace,
      Pace pace,
      LongConsumer onFull) {
    this.pace = pace;
    this.archive = archive;
    this.duty = duty;
    store = duty.record();

    this.events = workplace.events();
    counter = new CycleCounter(archive, store, onFull);
    numbers = numbersIn(store);
    late = new LateSamples(archive, store, workplace, numbers);
    conditioners = new Conditioner[numbers.length];
    for (int member = 0; member < numbers.length; member++) {
      Variable variable = archive.variables().get(member);
      Conditioning settings = archive.conditioning().get(variable.name());
      conditioners[member] =
          settings == null ? null : new Conditioner(settings, variable.type(), workplace.image());
    }
  }

  private int[] numbersIn(ArchiveStore target) {
    return archive.variables().stream()
        .mapToInt(variable -> target.number(variable.series()))
        .toArray();
  }

  ClusterRole duty() {
    return duty;
  }

  private boolean isOnRecord() {
    return duty.store().equals(store);
  }

  private Progress progress() {
    return duty.store().progress();
  }

  private void note(Progress progress) {
    duty.store().record(new SampleBatch(0), progress);
  }

  /** Takes samples keyed by member, and returns those whose cycle has left the archive. */
  private SampleBatch write(SampleBatch batch, Progress reached) {
    if (isOnRecord()) {
      return store.record(batch.withKeys(numbers).marked(duty.marks()), reached);
    }
    if (numbersInReserve == null) {
      numbersInReserve = numbersIn(duty.store());
    }
    return duty.store().record(batch.withKeys(numbersInReserve), reached);
  }

  private void count(long time, int samplings) {
    if (isOnRecord()) {
      counter.count(time, samplings);
    } else {
      // The partner fills the cycle meanwhile.
      counter.cycleClosed();
    }
  }

  /**
   * The first time from {@code now} on that lies after all that was recorded, a PLC's fast clock
   * included.
   */
  long firstFree(long now) {
    return Math.max(now, recordedUntil() + 1);
  }

  long recordedUntil() {
    return progress().until();
  }

  /** This time has been recorded once, and a clock that was set back goes through it again. */
  void repeat(Span span) {
    repeated = span;
  }

  /** Two passes through one time would else read as one, in which a counter falls. */
  private SampleBatch marked(SampleBatch batch) {
    if (repeated.isEmpty()) {
      return batch;
    }
    Samples samples = batch.samples();
    SampleBatch marked = new SampleBatch(batch.size());
    for (int row = 0; row < batch.size(); row++) {
      marked.add(
          batch.key(row),
          samples.time(row),
          samples.bits(row),
          samples.text(row),
          samples.isAbsent(row),
          samples.status(row) | (repeated.contains(samples.time(row)) ? Status.N_SORTAB : 0));
    }
    return marked;
  }

  /** Follows a clock that was set back. */
  void rewind(long now) {
    note(progress().until(Math.min(recordedUntil(), now - 1)));
  }

  /**
   * The store knows best: a clock that was wrong for a moment has not ticked through all the time
   * before.
   */
  boolean hasTicked(long time) {
    return time <= progress().newestTick()
        && numbers.length > 0
        && duty.store().hasSampleAt(archive.variables().get(0).series(), time);
  }

  void tick(long time, SampleBatch all) {
    store(conditioned(all, false), reaching(time).ticked(time));
    count(time, 1);
    pace.missedTicks += dropped > 0 ? 1 : 0;
  }

  void tickIsLateBy(long millis) {
    pace.lag = millis;
  }

  /**
   * A tick that a downtime has cost. Its values are not the plant's, so they are not conditioned.
   */
  @Override
  public void fill(long time, SampleBatch all) {
    store.makeRoom();
    store(all, reaching(time).ticked(time));
  }

  /** One sampling of all variables. */
  void sampling(long time, SampleBatch all) {
    store(marked(conditioned(all, false)), reaching(time));
    count(time, 1);
  }

  void snapshot(long time, SampleBatch all) {
    store(conditioned(all, true), reaching(time));
  }

  /** A trigger's set, and in a handshake its fingerprint. Tells whether there was room. */
  boolean triggered(long time, SampleBatch set, Variable trigger, @Nullable Long fingerprint) {
    store(conditioned(set, false), reaching(time).unanswered(keyOf(trigger), fingerprint));
    count(time, 1);
    return dropped == 0;
  }

  /**
   * A block's conditioned samples. They begin no stretch that a gap would have to end, since the
   * PLC goes on buffering while we are away. Tells whether there was room.
   */
  boolean buffered(SampleBatch block, Variable trigger, long fingerprint) {
    long newest = block.size() == 0 ? recordedUntil() : Moments.timeOf(block);
    store(
        block,
        progress()
            .until(Math.max(newest, recordedUntil()))
            .unanswered(keyOf(trigger), fingerprint));
    if (block.size() > 0) {
      count(newest, block.size());
    }
    return dropped == 0;
  }

  /** Whether this is what the trigger last offered, and it has not been reset since. */
  boolean isUnanswered(Variable trigger, long fingerprint) {
    return Objects.equals(progress().unanswered().get(keyOf(trigger)), fingerprint);
  }

  void noteAnswered(Variable trigger) {
    if (!progress().unanswered().isEmpty() && progress().unanswered().containsKey(keyOf(trigger))) {
      note(progress().unanswered(keyOf(trigger), null));
    }
  }

  /** By where it is, so that it may be renamed. */
  private static String keyOf(Variable trigger) {
    return trigger.source() == null
        ? ""
        : trigger.source().connection() + " " + trigger.source().address();
  }

  static long fingerprint(byte[] offered) {
    return UUID.nameUUIDFromBytes(offered).getLeastSignificantBits();
  }

  SampleBatch keyedForStore(SampleBatch byMember) {
    return byMember.withKeys(numbers);
  }

  /** Before a PLC is told that its samples are safe. It may take long. */
  void sync() {
    late.store();
    store.confirm();
  }

  /** Single samples, each a sampling of its own. */
  void changes(SampleBatch reported) {
    SampleBatch changes = marked(conditioned(reported, false));
    for (int from = 0, to; from < changes.size(); from = to) {
      to =
          isOnRecord()
              ? (int) Math.min(changes.size(), from + counter.roomAt(changes.samples().time(from)))
              : changes.size();
      // Samples of one time cannot be in two cycles.
      while (to < changes.size() && changes.samples().time(to) == changes.samples().time(to - 1)) {
        to++;
      }
      SampleBatch share = changes.slice(from, to);
      long newest = Moments.timeOf(share);
      store(share, reaching(newest));
      count(newest, share.size());
    }
  }

  /**
   * What arrives late, after a stop or behind a gap marker, does not make the archive record again.
   */
  private Progress reaching(long time) {
    Progress progress = progress();
    boolean behind = wasStopped() || (!isRecording() && time < progress.until());
    return behind
        ? progress
        : progress.in(Progress.State.RECORDING).until(Math.max(time, progress.until()));
  }

  SampleBatch conditioned(SampleBatch batch, boolean snapshot) {
    if (archive.conditioning().isEmpty()) {
      return batch;
    }
    SampleBatch kept = new SampleBatch(batch.size());
    for (int row = 0; row < batch.size(); row++) {
      Conditioner conditioner = conditioners[batch.key(row)];
      Sample sample =
          conditioner == null
              ? batch.samples().get(row)
              : conditioner.apply(batch.samples().get(row), snapshot);
      if (sample != null) {
        kept.add(batch.key(row), sample);
      }
    }
    return kept;
  }

  void closeCycleAt(long time) {
    duty.closeCycleAt(time);
    counter.cycleClosed();
  }

  private void store(SampleBatch batch, Progress reached) {
    if (dropped > 0 || !duty.store().hasRoom()) {
      if (dropped == 0) {
        markGap(recordedUntil() + 1);
        events.raise(
            Events.Severity.ERROR,
            "overflow",
            archive.id(),
            "the buffer for samples that wait for the disk is full; a gap begins");
      }
      dropped += Math.max(1, batch.size());
      pace.lostSamples += batch.size();
      return;
    }
    late.add(write(batch, reached));
  }

  void shutDown() {
    late.setAllAside();
  }

  /** Those of one member's samples that are not stored yet. It may take long. */
  SampleBatch unrecorded(int member, SampleBatch offered) {
    SampleBatch fresh = store.pushes().withoutDuplicates(offered.withKeys(numbers));
    SampleBatch byMember = new SampleBatch(fresh.size());
    for (int row = 0; row < fresh.size(); row++) {
      byMember.add(member, fresh.samples(), row);
    }
    return byMember;
  }

  boolean conditions(int member) {
    return conditioners[member] != null;
  }

  /**
   * Whether samples have been dropped and there is room again, so that recording should begin anew.
   */
  boolean recovers() {
    if (dropped == 0 || !duty.store().hasRoom()) {
      return false;
    }
    events.raise(
        Events.Severity.WARNING,
        "overflow-ended",
        archive.id(),
        "recording goes on; " + dropped + " samples were lost");
    dropped = 0;
    forgetLastValues();
    return true;
  }

  /** The next value of each variable is stored, whatever its hysteresis. */
  void forgetLastValues() {
    Stream.of(conditioners).filter(Objects::nonNull).forEach(Conditioner::gapBegins);
  }

  /** Notes now and then that the record still holds, though nothing has changed. */
  void alive(long now) {
    if (isRecording() && now - recordedUntil() >= HEARTBEAT) {
      note(progress().until(now));
    }
  }

  /**
   * Begins a gap with an OFF sample of each variable, if anything has been recorded since the last.
   */
  @Override
  public void markGap(long time) {
    if (isRecording()) {
      markGap(time, variable -> true, progress().in(Progress.State.IN_GAP).until(time));
    }
  }

  /** Begins a gap for the variables that leave the archive. */
  void markLeaving(long time, Predicate<Variable> leaving) {
    if (isRecording()) {
      markGap(time, leaving, progress());
    }
  }

  private void markGap(long time, Predicate<Variable> affected, Progress reached) {
    SampleBatch markers = new SampleBatch(0);
    for (int member = 0; member < numbers.length; member++) {
      if (affected.test(archive.variables().get(member))) {
        markers.add(member, time, 0, null, true, Status.OFF | Status.T_INTERN);
      }
    }
    SampleBatch gone = write(markers, reached);
    if (time >= store.ledger().expired()) {
      late.add(gone);
    }
  }

  boolean isRecording() {
    return progress().state() == Progress.State.RECORDING;
  }

  boolean wasStopped() {
    return progress().state() == Progress.State.STOPPED;
  }

  /** Notes a start or a stop beside the lot's record, so that no crash can come between the two. */
  void noteRunning(boolean running) {
    note(progress().in(running ? Progress.State.IN_GAP : Progress.State.STOPPED));
  }
}
