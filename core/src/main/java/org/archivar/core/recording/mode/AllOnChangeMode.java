package org.archivar.core.recording.mode;

import java.util.Optional;
import java.util.stream.IntStream;
import org.archivar.core.base.time.Times;
import org.archivar.core.keys.Choice;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.Types;
import org.archivar.core.model.Recording;
import org.archivar.core.model.Variable;
import org.archivar.core.recording.Members;
import org.archivar.core.recording.Sampling;
import org.archivar.core.recording.SamplingContext;
import org.archivar.core.recording.SamplingSink;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;
import org.jspecify.annotations.Nullable;

/** Records all variables whenever the x variable changes or, without one, any of them. */
record AllOnChangeMode(@Nullable String xVariable, ChangeRule rule)
    implements Recording, Sampling.Factory {
  private static final Key<String> X_VARIABLE =
      Key.of(
              "xVariable",
              Types.TEXT,
              "x variable",
              "x-Variable",
              "The variable whose changes record all.")
          .with(Key.Trait.NAMES_VARIABLE);

  static final ModeDeclaration ON_ANY_CHANGE =
      ModeDeclaration.ofListedVariables(
          Choice.of("change-all", "all on any change", "alle bei jeder Änderung")
              .withKeys(ChangeRule.ON_TIMESTAMP, ChangeRule.IGNORE_INITIAL)
              .withTrait("holds", true)
              .withTrait("basic", true),
          (fields, archive) -> new AllOnChangeMode(null, ChangeRule.read(fields)));

  static final ModeDeclaration ON_X_CHANGE =
      ModeDeclaration.ofListedVariables(
          Choice.of("x-change", "on change of x", "bei Änderung von x")
              .withKeys(X_VARIABLE, ChangeRule.IGNORE_INITIAL),
          AllOnChangeMode::readWithX);

  private static Recording readWithX(Fields fields, ArchiveDraft archive) {
    fields.require(X_VARIABLE);
    Optional<Variable> x = fields.find(X_VARIABLE, archive.references()::numeric);
    // The x variable is recorded too, or nothing could be plotted against it.
    x.ifPresent(archive::add);
    return new AllOnChangeMode(
        x.map(Variable::name).orElse(null),
        new ChangeRule(false, fields.get(ChangeRule.IGNORE_INITIAL)));
  }

  @Override
  public String mode() {
    return (xVariable == null ? ON_ANY_CHANGE : ON_X_CHANGE).choice().value();
  }

  @Override
  public boolean hasPlcTimes() {
    return true;
  }

  @Override
  public boolean needsMoments() {
    return true;
  }

  @Override
  public boolean recordsChanges() {
    return xVariable == null;
  }

  @Override
  public boolean countsNewTimestamps() {
    return rule.onTimestamp();
  }

  @Override
  public Sampling sampling(SamplingContext context) {
    return new AllOnChangeSampling(this, context);
  }

  /**
   * Samples all variables once for each moment of the PLC in which a watched variable changes, with
   * that moment's time.
   */
  private static final class AllOnChangeSampling implements Sampling {
    private final AllOnChangeMode settings;
    private final Members members;
    private final SamplingSink sink;

    /** Per member, its last live sample. */
    private final Sample[] last;

    private long begun = Times.BEGIN;
    private long earliest;

    AllOnChangeSampling(AllOnChangeMode settings, SamplingContext context) {
      this.settings = settings;
      members = context.members();
      sink = context.sink();
      last = IntStream.range(0, members.size()).mapToObj(members::current).toArray(Sample[]::new);
    }

    @Override
    public void begin(long time) {
      earliest = time;
      if (members.areAllKnown() && !settings.rule().ignoreInitial()) {
        begun = time;
        take(time, false);
      }
    }

    @Override
    public void observe(SampleBatch moment, long now) {
      observeLate(moment, Times.END);
    }

    @Override
    public void observeLate(SampleBatch moment, long end) {
      int cause = -1;
      for (int row = 0; row < moment.size(); row++) {
        int member = members.inSlot(moment.key(row));
        if (member >= 0
            && (settings.xVariable() == null
                || settings.xVariable().equals(members.variable(member).name()))) {
          Sample sample = moment.samples().get(row);
          cause = settings.rule().isChange(last[member], sample) ? row : cause;
          last[member] = sample;
        }
      }
      long time = cause < 0 ? end : Math.max(earliest, moment.samples().time(cause));
      if (time < end) {
        take(
            time,
            time == moment.samples().time(cause)
                && (moment.samples().status(cause) & Status.T_EXTERN) != 0);
      }
    }

    private void take(long time, boolean plcTime) {
      earliest = time;
      sink.sampleAll(time, plcTime ? Status.T_EXTERN : 0);
    }

    @Override
    public boolean takesAllAt(long time) {
      return time == begun;
    }

    @Override
    public void snapshotTaken(long time) {
      earliest = Math.max(earliest, time);
    }

    @Override
    public boolean waitsForChanges() {
      return true;
    }
  }
}
