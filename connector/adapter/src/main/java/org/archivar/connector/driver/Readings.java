package org.archivar.connector.driver;

import java.util.HashMap;
import java.util.Map;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.ValueBatch;

/** Values as a PLC gave them, and why some points gave none, by handle. */
public record Readings(ValueBatch values, Map<Integer, String> faults) {
  public Readings(int capacity) {
    this(new ValueBatch(capacity), new HashMap<>());
  }

  public void fault(Point point, String cause) {
    values.add(point.handle(), ValueBatch.NO_TIME, 0, null, ValueBatch.ABSENT | ValueBatch.BAD);
    faults.put(point.handle(), cause);
  }
}
