package org.archivar.core.remote;

import java.util.List;
import java.util.Map;
import org.archivar.core.export.ExportContent;
import org.archivar.core.query.FoundLot;
import org.archivar.core.query.Warning;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Series;
import org.jspecify.annotations.Nullable;

/** The replies to a {@link RemoteRequest}. */
final class RemoteReply {
  private RemoteReply() {}

  /**
   * A part of an answer.
   *
   * @param samples encoded by {@link SampleRows}; their keys are indexes into the series
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Rows(
      List<Series> series,
      List<LotMark> lots,
      byte[] samples,
      @Nullable String next,
      double progress,
      List<Warning> warnings) {}

  /** From this row on, the samples belong to the lot. */
  record LotMark(int row, Lot lot, boolean relative) {}

  record ExportHeading(ExportContent.Heading heading, Map<String, String> identifications) {}

  /** Each lot is whole and of one archive. {@code zones} has the zone of each of these archives. */
  record Lots(List<FoundLot> lots, Map<String, String> zones, List<Warning> warnings) {}
}
