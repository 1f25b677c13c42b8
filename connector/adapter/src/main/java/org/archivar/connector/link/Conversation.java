package org.archivar.connector.link;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.OptionalLong;
import org.archivar.connector.api.Diagnosis;
import org.archivar.connector.api.Plc;
import org.archivar.connector.api.PlcEvent;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.driver.Readings;
import org.archivar.connector.driver.Session;
import org.jspecify.annotations.Nullable;

/**
 * One session with a PLC, from connecting to its end: probing it, and reading it while it is
 * active.
 */
final class Conversation implements Session.Inbox {

  private final Link link;
  private final Channel channel;
  private final PlcSettings settings;
  private final boolean reported;
  private volatile @Nullable Acquisition acquisition;
  private volatile @Nullable String loss;
  private Diagnosis.@Nullable State told;
  private long nextProbe = Channel.millis();

  Conversation(Link link, Channel channel, PlcSettings settings) {
    this.link = link;
    this.channel = channel;
    this.settings = settings;
    reported = settings.pollIntervals().isEmpty() && link.sessions().reportsChanges();
  }

  /** Returns why it has ended. */
  String hold(Session session) throws InterruptedException {
    try {
      for (int unanswered = 0; !channel.isEnding() && loss == null; ) {
        try {
          long due = step(session);
          unanswered = 0;
          channel.pause(due - Channel.millis());
        } catch (PlcException e) {
          if (e.reason() != PlcException.Reason.TIMEOUT || ++unanswered > settings.retries()) {
            throw e;
          }
          channel.down(String.valueOf(e.getMessage()));
          nextProbe = Channel.millis();
        }
      }
      if (loss == null && channel.isUp()) {
        tell(session, Diagnosis.State.STOPPED);
      }
    } catch (PlcException e) {
      lost(String.valueOf(e.getMessage()));
    }
    return requireNonNullElse(loss, "the session has ended");
  }

  /** Returns when the next step is due. */
  private long step(Session session) throws PlcException {
    if (Channel.millis() >= nextProbe) {
      probe(session);
      nextProbe = Channel.millis() + link.tuning().probeInterval();
      if (!channel.isUp()) {
        tell(session, Diagnosis.State.RECONNECTING);
        channel.up(session);
      }
    }
    int turn = link.turnOf(channel);
    Acquisition reading = acquisition;
    if (reading != null && reading.turn() != turn) {
      reading.end();
      reading = null;
    }
    if (reading == null && turn != 0) {
      reading = new Acquisition(link, channel, session, turn, reported);
    }
    acquisition = reading;
    tell(session, link.state());
    return reading == null ? nextProbe : Math.min(nextProbe, reading.step());
  }

  private void probe(Session session) throws PlcException {
    long before = System.currentTimeMillis();
    long began = System.nanoTime();
    OptionalLong plcTime = session.probe();
    if (reported && acquisition != null) {
      link.tally().updated(System.nanoTime() - began);
    }
    plcTime.ifPresent(
        time ->
            channel.measured(Duration.ofMillis(time - (before + System.currentTimeMillis()) / 2)));
    if (settings.feedbackAddress() != null
        && channel.faults().containsKey(settings.feedbackAddress())) {
      told = null;
    }
  }

  /** Writes the state to the feedback address, if the PLC does not know it yet. */
  private void tell(Session session, Diagnosis.State state) throws PlcException {
    String address = settings.feedbackAddress();
    Plc plc = link.order().plc();
    // Another client may write there meanwhile.
    told = plc.writable() ? told : null;
    if (address == null || state == told || !plc.writable() || plc.simulation() != null) {
      return;
    }
    try {
      link.write(session, Point.of(0, address, PlcType.INT), new PlcValue(state.code(), null));
      channel.fault(address, null);
    } catch (PlcException e) {
      if (e.reason() != PlcException.Reason.REJECTED) {
        throw e;
      }
      channel.fault(address, e.getMessage());
    }
    told = state;
  }

  @Override
  public void accept(Readings readings) {
    Acquisition reading = acquisition;
    if (loss == null && reading != null) {
      reading.accept(readings);
    }
  }

  @Override
  public void malformed(String fault) {
    link.tally().failed(fault);
    link.feed().raiseNowAndThen(PlcEvent.Kind.MALFORMED_DATA, fault);
  }

  @Override
  public void lost(String cause) {
    if (loss == null) {
      loss = cause;
      channel.wake();
    }
  }
}
