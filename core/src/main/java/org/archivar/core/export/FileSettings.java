package org.archivar.core.export;

import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import org.archivar.core.model.ExportOptions;
import org.archivar.core.sample.Series;

/**
 * All that a format needs to know before the first sample.
 *
 * @param zone the zone of dates and times that are written without an offset
 * @param zoned whether the client has named the zone, and so wants ISO times in it too
 * @param figures whether rows have a function
 * @param perLot whether rows are figures that were computed lot by lot
 * @param relative whether rows have a lot, and their offset from its start
 * @param identifications the identification of each variable
 */
public record FileSettings(
    ExportOptions options,
    ZoneId zone,
    boolean zoned,
    boolean figures,
    boolean perLot,
    boolean relative,
    Map<String, String> identifications) {
  /** Returns the settings of a file in UTC with the default options. */
  public static FileSettings defaults(boolean figures) {
    return new FileSettings(
        ExportOptions.NONE, ZoneOffset.UTC, false, figures, false, false, Map.of());
  }

  public String identification(Series series) {
    return identifications.getOrDefault(series.variable(), "");
  }

  /** The name in a row. It includes the function if no column has that. */
  public String name(Series series) {
    return figures ? series.variable() : series.label();
  }

  /**
   * Whether the last column is the lot. It comes last so that the other columns keep their places.
   */
  public boolean endsWithLot() {
    return perLot && !relative;
  }

  /** The zone in which ISO times are written. */
  public ZoneId isoZone() {
    return zoned ? zone : ZoneOffset.UTC;
  }
}
