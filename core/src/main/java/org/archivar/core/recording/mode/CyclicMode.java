package org.archivar.core.recording.mode;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.archivar.core.base.time.Step;
import org.archivar.core.base.time.TickGrid;
import org.archivar.core.base.time.Times;
import org.archivar.core.keys.Choice;
import org.archivar.core.keys.Fields;
import org.archivar.core.keys.Key;
import org.archivar.core.keys.Types;
import org.archivar.core.model.Connection;
import org.archivar.core.model.Recording;
import org.archivar.core.model.Variable;
import org.archivar.core.recording.Members;
import org.archivar.core.recording.Sampling;
import org.archivar.core.recording.SamplingContext;
import org.archivar.core.recording.SamplingSink;
import org.archivar.core.sample.Status;

/** Records all variables on every tick of the calendar, or on every n-th poll of a connection. */
final class CyclicMode {
  private static final Key<Step> INTERVAL =
      Key.of(
          "interval", Types.STEP, "Interval", "Intervall", "The time between ticks, from PT0.01S.");
  private static final Key<Duration> OFFSET =
      Key.of(
          "offset",
          Types.duration(Duration.ZERO, Duration.ofDays(366)),
          "Offset",
          "Versatz",
          "Read this much after the tick; the stamp stays.");
  private static final Key<Recording.Filling> FILL_GAPS =
      Key.of(
              "fillGaps",
              Types.oneOf(Recording.Filling.class),
              "Fill gaps",
              "Lücken füllen",
              "Which ticks that a downtime has cost are filled in: those of the open cycle"
                  + " (current), or all.")
          .orElse("none");
  private static final Key<Integer> EVERY_POLLS =
      Key.of(
          "everyPolls",
          Types.integer(1, 1_000_000),
          "Every n-th poll",
          "Jede n-te Abfrage",
          "Record on every n-th poll, in place of an interval.");
  private static final Key<String> CONNECTION =
      Key.of(
          "connection",
          Types.TEXT,
          "Connection",
          "Verbindung",
          "The connection whose polls count.");

  static final ModeDeclaration DECLARATION =
      ModeDeclaration.ofListedVariables(
          Choice.of("cyclic", "cyclic", "zyklisch")
              .withKeys(INTERVAL, OFFSET, FILL_GAPS, EVERY_POLLS, CONNECTION)
              .withTrait("periodic", true)
              .withTrait("basic", true),
          (fields, archive) ->
              fields.has(EVERY_POLLS) ? readPolls(fields, archive) : readTicks(fields));

  private CyclicMode() {}

  private static Recording readTicks(Fields fields) {
    fields.require(INTERVAL);
    long offset = fields.find(OFFSET).orElse(Duration.ZERO).toMillis();
    Recording.Filling filling = fields.get(FILL_GAPS);
    Step interval = fields.find(INTERVAL).orElse(null);
    if (interval == null) {
      return new ManualMode();
    }
    if (interval.nominal() < 10 || Step.parse("P1Y").canBeShorterThan(interval)) {
      fields.fault(INTERVAL, "an interval is from 10 ms (PT0.01S) to a year");
    } else if (offset > 0 && interval.canBeShorterThan(new Step(0, offset + 1))) {
      fields.fault(OFFSET, "must be less than the interval " + interval);
    }
    return new OnTicks(new Recording.Ticks(interval, offset, filling));
  }

  private static Recording readPolls(Fields fields, ArchiveDraft archive) {
    int polls = fields.get(EVERY_POLLS);
    List<String> used =
        archive.variables().stream()
            .map(Variable::source)
            .filter(Objects::nonNull)
            .map(Variable.Source::connection)
            .distinct()
            .toList();
    Connection connection =
        archive
            .references()
            .connections()
            .get(fields.find(CONNECTION).orElse(used.size() == 1 ? used.get(0) : ""));
    if (connection == null) {
      fields.fault(CONNECTION, "must name the connection whose polls count");
      return new ManualMode();
    }
    if (connection.pollInterval() == null) {
      fields.fault(EVERY_POLLS, "the connection " + connection.name() + " has no pollInterval");
      return new ManualMode();
    }
    return new OnPolls(polls, connection.name(), connection.pollInterval().toMillis());
  }

  private record OnTicks(Ticks settings) implements Recording, Sampling.Factory {
    @Override
    public String mode() {
      return DECLARATION.choice().value();
    }

    @Override
    public Optional<Ticks> ticks() {
      return Optional.of(settings);
    }

    @Override
    public Sampling sampling(SamplingContext context) {
      return new CyclicSampling(settings, context);
    }
  }

  /** The polls of the connection come {@code pollMillis} apart. */
  private record OnPolls(int polls, String connection, long pollMillis)
      implements Recording, Sampling.Factory {
    @Override
    public String mode() {
      return DECLARATION.choice().value();
    }

    @Override
    public boolean isPeriodic() {
      return true;
    }

    @Override
    public Optional<Step> spacing() {
      return Optional.of(new Step(0, polls * pollMillis));
    }

    @Override
    public Sampling sampling(SamplingContext context) {
      return new PollSampling(this, context);
    }
  }

  /**
   * Due ticks are taken before any newer value enters the process image. So a tick holds the values
   * of its own time, however late the timer is.
   */
  private static final class CyclicSampling implements Sampling {
    private final TickGrid grid;
    private final long offset;
    private final SamplingSink sink;
    private long next = Times.END;

    CyclicSampling(Recording.Ticks ticks, SamplingContext context) {
      grid = ticks.grid(context.archive().cycles(), context.runSince());
      offset = ticks.offset();
      sink = context.sink();
    }

    @Override
    public void begin(long time) {
      next = grid.tickAfter(time - 1);
    }

    @Override
    public void advance(long now) {
      if (next <= now - offset) {
        sink.tickIsLateBy(now - offset - next);
      }
      finish(now - offset);
    }

    @Override
    public void finish(long time) {
      for (; next <= time; next = grid.tickAfter(next)) {
        sink.tick(next);
      }
    }

    @Override
    public boolean takesAllAt(long time) {
      return grid.tickAfter(time - 1) == time;
    }
  }

  /**
   * Counts the polls. While the connection is lost, the clock takes their place, and the samples
   * are INVALID.
   */
  private static final class PollSampling implements Sampling {
    private final OnPolls settings;
    private final Members members;
    private final SamplingSink sink;
    private final int[] polledMembers;
    private int polls;
    private long lastTick;

    PollSampling(OnPolls settings, SamplingContext context) {
      this.settings = settings;
      members = context.members();
      sink = context.sink();
      polledMembers =
          IntStream.range(0, members.size())
              .filter(
                  member ->
                      members.variable(member).source() != null
                          && requireNonNull(members.variable(member).source())
                              .connection()
                              .equals(settings.connection()))
              .toArray();
    }

    @Override
    public void begin(long time) {
      lastTick = time;
    }

    @Override
    public void polled(String connection, long now) {
      if (connection.equals(settings.connection()) && ++polls >= settings.polls()) {
        tick(now);
      }
    }

    @Override
    public void advance(long now) {
      long period = settings.polls() * settings.pollMillis();
      if (polledMembers.length > 0
          && IntStream.of(polledMembers)
              .allMatch(member -> Status.isBad(members.current(member).status()))) {
        // Wait one poll longer, because a poll that finds only bad values still counts.
        while (lastTick + period + settings.pollMillis() <= now) {
          tick(lastTick + period);
        }
      }
    }

    private void tick(long time) {
      polls = 0;
      lastTick = sink.firstFree(time);
      sink.sampleAll(lastTick, 0);
    }
  }
}
