package org.archivar.core.export;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import org.archivar.core.sample.Series;

/**
 * All that a format needs to know before the first sample.
 *
 * @param zone of dates and times that have no offset
 * @param zoned whether the client has named the zone, and so wants ISO times in it too
 * @param figures whether rows have a function
 * @param perLot whether rows are figures that were computed lot by lot
 * @param relative whether rows have a lot, and their offset from its start
 * @param identifications by variable
 */
record FileSettings(
    ExportOptions options,
    ZoneId zone,
    boolean zoned,
    boolean figures,
    boolean perLot,
    boolean relative,
    Map<String, String> identifications) {
  String identification(Series series) {
    return identifications.getOrDefault(series.variable(), "");
  }

  /** Where no column tells the function, the name does. */
  String name(Series series) {
    return figures ? series.variable() : series.label();
  }

  /** Last, so that the other columns are where they are for any figures. */
  boolean endsWithLot() {
    return perLot && !relative;
  }

  TimeText isoTimes() {
    return new TimeText(zoned ? zone : ZoneOffset.UTC);
  }
}
