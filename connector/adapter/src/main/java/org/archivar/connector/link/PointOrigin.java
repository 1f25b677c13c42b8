package org.archivar.connector.link;

import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.Point;

/** Where the values of a point come from. */
enum PointOrigin {
  PLC,
  STATUS,
  ALARM;

  static PointOrigin of(PlcSettings settings, Point point) {
    if (point.address().startsWith(StatusPoint.PREFIX)) {
      return STATUS;
    }
    return settings.alarms() != null && point.address().startsWith(AlarmPoint.PREFIX) ? ALARM : PLC;
  }
}
