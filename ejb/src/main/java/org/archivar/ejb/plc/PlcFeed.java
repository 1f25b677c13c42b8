package org.archivar.ejb.plc;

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
import org.archivar.core.server.HistorianServer;

/** Takes the adapter's batches into the historian, and its events into the log. */
@MessageDriven
@TransactionManagement(TransactionManagementType.BEAN)
public class PlcFeed implements PlcListener {
  @Inject private HistorianServer server;

  @Override
  public void onValues(ValueBatch values) {
    server.input().deliver(AdapterTypes.samples(values));
  }

  @Override
  public boolean secure(ValueBatch late, List<Point> points) {
    try {
      server
          .input()
          .confirm(AdapterTypes.samples(late), points.stream().mapToInt(Point::handle).toArray());
      return true;
    } catch (Refusal diskFails) {
      return false;
    }
  }

  @Override
  public void onPolled(String plc) {
    server.input().polled(plc);
  }

  @Override
  public void onEvent(PlcEvent event) {
    server
        .events()
        .raise(
            event.kind() == PlcEvent.Kind.CONNECTED
                ? Events.Severity.INFO
                : Events.Severity.WARNING,
            event.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'),
            event.plc(),
            event.message());
  }
}
