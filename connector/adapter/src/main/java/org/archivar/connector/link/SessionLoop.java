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
 * Runs one session from connecting to its end. It probes the PLC, and reads it while its channel is
 * the active one.
 */
final class SessionLoop implements Session.Inbox {

  private final Link link;
  private final PlcChannel channel;
  private final PlcSettings settings;
  private final boolean subscribed;
  private volatile @Nullable Acquisition acquisition;
  private volatile @Nullable String lossCause;
  private Diagnosis.@Nullable State feedbackWritten;
  private long nextProbe = PlcChannel.millis();

  SessionLoop(Link link, PlcChannel channel, PlcSettings settings) {
    this.link = link;
    this.channel = channel;
    this.settings = settings;
    subscribed = settings.pollIntervals().isEmpty() && link.sessions().reportsChanges();
  }

  /** Returns when the session has ended, with the cause. */
  String run(Session session) throws InterruptedException {
    try {
      for (int unanswered = 0; !channel.isEnding() && lossCause == null; ) {
        try {
          long due = step(session);
          unanswered = 0;
          channel.pause(due - PlcChannel.millis());
        } catch (PlcException e) {
          if (e.reason() != PlcException.Reason.TIMEOUT || ++unanswered > settings.retries()) {
            throw e;
          }
          channel.down(String.valueOf(e.getMessage()));
          nextProbe = PlcChannel.millis();
        }
      }
      if (lossCause == null && channel.isUp()) {
        writeFeedback(session, Diagnosis.State.STOPPED);
      }
    } catch (PlcException e) {
      lost(String.valueOf(e.getMessage()));
    }
    return requireNonNullElse(lossCause, "the session has ended");
  }

  /** Returns when the next step is due. */
  private long step(Session session) throws PlcException {
    if (PlcChannel.millis() >= nextProbe) {
      probe(session);
      nextProbe = PlcChannel.millis() + link.tuning().probeInterval();
      if (!channel.isUp()) {
        writeFeedback(session, Diagnosis.State.RECONNECTING);
        channel.up(session);
      }
    }
    int generation = link.generationOf(channel);
    Acquisition reading = acquisition;
    if (reading != null && reading.generation() != generation) {
      reading.end();
      reading = null;
    }
    if (reading == null && generation != 0) {
      reading = new Acquisition(link, channel, session, generation, subscribed);
    }
    acquisition = reading;
    writeFeedback(session, link.state());
    return reading == null ? nextProbe : Math.min(nextProbe, reading.step());
  }

  private void probe(Session session) throws PlcException {
    long before = System.currentTimeMillis();
    long began = System.nanoTime();
    OptionalLong plcTime = session.probe();
    if (subscribed && acquisition != null) {
      link.counters().updated(System.nanoTime() - began);
    }
    plcTime.ifPresent(
        time ->
            channel.skewMeasured(
                Duration.ofMillis(time - (before + System.currentTimeMillis()) / 2)));
    if (settings.feedbackAddress() != null
        && channel.faults().containsKey(settings.feedbackAddress())) {
      feedbackWritten = null;
    }
  }

  /** Writes the state to the feedback address, if the PLC does not know it yet. */
  private void writeFeedback(Session session, Diagnosis.State state) throws PlcException {
    String address = settings.feedbackAddress();
    Plc plc = link.plan().plc();
    // Another client may write there meanwhile.
    feedbackWritten = plc.writable() ? feedbackWritten : null;
    if (address == null
        || state == feedbackWritten
        || !plc.writable()
        || plc.simulation() != null) {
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
    feedbackWritten = state;
  }

  @Override
  public void accept(Readings readings) {
    Acquisition reading = acquisition;
    if (lossCause == null && reading != null) {
      reading.accept(readings);
    }
  }

  @Override
  public void malformed(String fault) {
    link.counters().failed(fault);
    link.delivery().raiseThrottled(PlcEvent.Kind.MALFORMED_DATA, fault);
  }

  @Override
  public void lost(String cause) {
    if (lossCause == null) {
      lossCause = cause;
      channel.wake();
    }
  }
}
