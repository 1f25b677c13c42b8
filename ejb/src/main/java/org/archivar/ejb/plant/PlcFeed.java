package org.archivar.ejb.plant;

import jakarta.ejb.MessageDriven;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;
import org.archivar.connector.api.PlcEvent;
import org.archivar.connector.api.PlcListener;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.ValueBatch;
import org.archivar.core.base.Events;
import org.archivar.core.base.Refusal;
import org.archivar.ejb.catalogue.EventLog;

/** Takes the adapter's batches into the historian, and its events into the log. */
@MessageDriven
@TransactionManagement(TransactionManagementType.BEAN)
public class PlcFeed implements PlcListener {
  @Inject private Plant plant;
  @Inject private EventLog events;

  @Override
  public void onValues(ValueBatch values) {
    plant.historian().deliver(PlcTerms.samples(values));
  }

  @Override
  public boolean secure(ValueBatch late, List<Point> points) {
    try {
      plant
          .historian()
          .confirm(PlcTerms.samples(late), points.stream().mapToInt(Point::handle).toArray());
      return true;
    } catch (Refusal diskFails) {
      return false;
    }
  }

  @Override
  public void onPolled(String plc) {
    plant.historian().polled(plc);
  }

  @Override
  public void onEvent(PlcEvent event) {
    events.raise(
        event.kind() == PlcEvent.Kind.CONNECTED ? Events.Severity.INFO : Events.Severity.WARNING,
        event.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'),
        event.plc(),
        event.message());
  }
}
