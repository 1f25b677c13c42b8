package org.archivar.ejb.plant;

import jakarta.ejb.MessageDriven;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.util.Locale;
import org.archivar.connector.api.PlcEvent;
import org.archivar.connector.api.PlcListener;
import org.archivar.connector.api.ValueBatch;
import org.archivar.core.Events;
import org.archivar.core.sample.SampleBatch;
import org.archivar.core.sample.Status;
import org.archivar.ejb.catalogue.EventLog;

/** Takes the adapter's batches into the historian, and its events into the log. */
@MessageDriven
@TransactionManagement(TransactionManagementType.BEAN)
public class PlcFeed implements PlcListener {
  @Inject private Plant plant;
  @Inject private EventLog events;

  @Override
  public void onValues(ValueBatch values) {
    plant.historian().deliver(samples(values));
  }

  static SampleBatch samples(ValueBatch values) {
    SampleBatch live = new SampleBatch(values.size());
    for (int row = 0; row < values.size(); row++) {
      live.add(
          values.handle(row),
          values.time(row),
          values.bits(row),
          values.text(row),
          values.has(row, ValueBatch.ABSENT),
          status(values, row));
    }
    return live;
  }

  @Override
  public void onPolled(String plc) {
    plant.historian().polled(plc);
  }

  private static long status(ValueBatch values, int row) {
    long kind =
        values.has(row, ValueBatch.BAD)
            ? Status.INVALID
            : values.has(row, ValueBatch.INITIAL) ? Status.GI : Status.SPONT;
    return kind
        | (values.has(row, ValueBatch.UNCERTAIN) ? Status.UNCERTAIN : 0)
        | (values.has(row, ValueBatch.SERVER_TIME) ? Status.T_INTERN : Status.T_EXTERN);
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
