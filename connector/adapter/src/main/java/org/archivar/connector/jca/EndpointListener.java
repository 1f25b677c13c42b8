package org.archivar.connector.jca;

import jakarta.resource.spi.UnavailableException;
import jakarta.resource.spi.endpoint.MessageEndpoint;
import jakarta.resource.spi.endpoint.MessageEndpointFactory;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.archivar.connector.api.PlcEvent;
import org.archivar.connector.api.PlcListener;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.ValueBatch;

/** Hands each batch or event to an instance of the message-driven bean. */
record EndpointListener(MessageEndpointFactory endpoints) implements PlcListener {
  private static final Logger LOG = System.getLogger(EndpointListener.class.getName());
  private static final int ATTEMPTS = 100;

  @Override
  public void onValues(ValueBatch values) {
    deliver(listener -> listener.onValues(values));
  }

  @Override
  public void onEvent(PlcEvent event) {
    deliver(listener -> listener.onEvent(event));
  }

  @Override
  public void onPolled(String plc) {
    deliver(listener -> listener.onPolled(plc));
  }

  @Override
  public boolean secure(ValueBatch late, List<Point> points) {
    boolean[] durable = {false};
    deliver(listener -> durable[0] = listener.secure(late, points));
    return durable[0];
  }

  private void deliver(Consumer<PlcListener> call) {
    for (int attempt = 1; ; attempt++) {
      try {
        MessageEndpoint endpoint = endpoints.createEndpoint(null);
        try {
          call.accept((PlcListener) endpoint);
          return;
        } finally {
          endpoint.release();
        }
      } catch (UnavailableException e) {
        // The pool may be empty for a moment, or the application still starting.
        if (attempt == ATTEMPTS) {
          LOG.log(Level.ERROR, "The listener takes no values", e);
          throw new IllegalStateException("the listener takes no values", e);
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
      }
    }
  }
}
