package org.archivar.core.recording;

import static java.util.Objects.requireNonNull;

import java.util.stream.IntStream;
import org.archivar.core.model.Recording;
import org.archivar.core.sample.Status;

/**
 * Counts the polls. While the connection is lost, the clock takes their place, and the samples are
 * INVALID.
 */
final class PollSampling implements Sampling {
  private final Recording.EveryPolls settings;
  private final Members members;
  private final SamplingSink sink;
  private final int[] polledMembers;
  private int polls;
  private long lastTick;

  PollSampling(Recording.EveryPolls settings, SamplingContext context) {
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
