package org.archivar.core.aggregate;

import java.util.List;
import java.util.Set;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Quality;
import org.archivar.core.store.file.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * What the statistics of a run give a digest. Its samples share a status, and all or none are
 * numbers.
 */
final class RunFigures {
  private RunFigures() {}

  /** {@code ends} are the first and last sample of a run without numbers. */
  static void add(
      Digest digest,
      Set<DigestPart> parts,
      DataType type,
      Statistics run,
      @Nullable List<Reading> ends) {
    long status = run.anyStatus();
    double count = (double) run.count();
    Reading first =
        ends != null ? ends.get(0) : new Reading(run.firstTime(), type, run.first(), false, status);
    Reading last =
        ends != null ? ends.get(1) : new Reading(run.lastTime(), type, run.last(), false, status);
    Reading min = new Reading(run.minTime(), type, run.min(), false, status);
    Reading max = new Reading(run.maxTime(), type, run.max(), false, status);
    Quality quality = first.quality();
    digest.mark(status);
    digest.add(Total.SAMPLES, count);
    if (parts.contains(DigestPart.GOOD) || parts.contains(DigestPart.TREND)) {
      digest.offer(Pick.FIRST, first);
      digest.offer(Pick.LAST, last);
    }
    if (parts.contains(DigestPart.TREND) && quality == Quality.BAD) {
      digest.offer(Pick.FIRST_GAP, first);
    } else if (ends == null
        && (parts.contains(DigestPart.TREND) || parts.contains(DigestPart.PLAIN))) {
      digest.offer(Pick.MIN, min);
      digest.offer(Pick.MAX, max);
    }
    if (parts.contains(DigestPart.PLAIN) && ends == null) {
      digest.add(Total.NUMBERS, count);
      digest.add(Total.SUM, run.sum());
      digest.add(Total.GOOD_NUMBERS, quality == Quality.GOOD ? count : 0);
      digest.add(Total.BAD_NUMBERS, quality == Quality.BAD ? count : 0);
      digest.offer(Pick.FIRST_NUMBER, first);
      digest.offer(Pick.LAST_NUMBER, last);
    }
    if (parts.contains(DigestPart.GOOD) && quality == Quality.GOOD) {
      digest.add(Total.GOOD_COUNT, count);
      digest.add(Total.GOOD_SUM, run.sum());
      digest.offer(Pick.FIRST_GOOD, first);
      digest.offer(Pick.LAST_GOOD, last);
      digest.offer(Pick.MIN_GOOD, min);
      digest.offer(Pick.MAX_GOOD, max);
    } else if (parts.contains(DigestPart.GOOD) && quality == Quality.UNCERTAIN) {
      digest.add(Total.UNCERTAIN_COUNT, count);
      digest.offer(Pick.MIN_UNCERTAIN, min);
      digest.offer(Pick.MAX_UNCERTAIN, max);
    }
  }
}
