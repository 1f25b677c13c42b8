package org.archivar.connector.link;

import java.util.List;
import java.util.OptionalLong;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.Simulation;
import org.archivar.connector.api.ValueBatch;
import org.archivar.connector.driver.Readings;
import org.archivar.connector.driver.Session;
import org.archivar.connector.driver.SessionFactory;

/**
 * Reads a simulation in place of a PLC. Writes go to the simulation directly, not through this
 * session.
 */
record SimulatedPlc(Simulation simulation) implements SessionFactory, Session {
  @Override
  public boolean reportsChanges() {
    return false;
  }

  @Override
  public Session connect(PlcSettings settings, Inbox inbox) {
    return this;
  }

  @Override
  public Readings read(List<Point> points) {
    long now = System.currentTimeMillis();
    Readings readings = new Readings(points.size());
    for (Point point : points) {
      try {
        PlcValue value = simulation.valueAt(point, now);
        readings
            .values()
            .add(
                point.handle(),
                ValueBatch.NO_TIME,
                value.bits(),
                value.text(),
                ValueBatch.SIMULATED);
      } catch (PlcException e) {
        readings.fault(point, String.valueOf(e.getMessage()));
      }
    }
    return readings;
  }

  @Override
  public OptionalLong probe() {
    return OptionalLong.empty();
  }

  @Override
  public void close() {}
}
