package org.archivar.core.aggregate;

import java.util.List;
import java.util.Set;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Quality;
import org.archivar.core.sample.Statistics;
import org.archivar.core.sample.Status;
import org.jspecify.annotations.Nullable;

/**
 * Adds a run of samples to a digest, by the statistics of the run. The samples of a run have the
 * same status, and either all or none of them are numbers.
 */
final class RunStatistics {
  /** The status bits that a figure has if any of its samples has them. */
  private static final long INHERITED = Status.MAN_VAL | Status.SIMULATED;

  private RunStatistics() {}

  /** {@code ends} has the first and the last sample if the run has no numbers, and else is null. */
  static void add(
      Digest digest,
      Set<DigestPart> parts,
      DataType type,
      Statistics run,
      @Nullable List<TypedSample> ends) {
    long status = run.anyStatus();
    double count = (double) run.count();
    TypedSample first =
        ends != null
            ? ends.get(0)
            : new TypedSample(run.firstTime(), type, run.first(), false, status);
    TypedSample last =
        ends != null
            ? ends.get(1)
            : new TypedSample(run.lastTime(), type, run.last(), false, status);
    TypedSample min = new TypedSample(run.minTime(), type, run.min(), false, status);
    TypedSample max = new TypedSample(run.maxTime(), type, run.max(), false, status);
    Quality quality = first.quality();
    digest.mark(status & INHERITED);
    digest.add(DigestSum.SAMPLES, count);
    if (parts.contains(DigestPart.GOOD) || parts.contains(DigestPart.TREND)) {
      digest.offer(DigestSample.FIRST, first);
      digest.offer(DigestSample.LAST, last);
    }
    if (parts.contains(DigestPart.TREND) && quality == Quality.BAD) {
      digest.offer(DigestSample.FIRST_GAP, first);
    } else if (ends == null
        && (parts.contains(DigestPart.TREND) || parts.contains(DigestPart.PLAIN))) {
      digest.offer(DigestSample.MIN, min);
      digest.offer(DigestSample.MAX, max);
    }
    if (parts.contains(DigestPart.PLAIN) && ends == null) {
      digest.add(DigestSum.NUMBERS, count);
      digest.add(DigestSum.SUM, run.sum());
      digest.add(DigestSum.GOOD_NUMBERS, quality == Quality.GOOD ? count : 0);
      digest.add(DigestSum.BAD_NUMBERS, quality == Quality.BAD ? count : 0);
      digest.offer(DigestSample.FIRST_NUMBER, first);
      digest.offer(DigestSample.LAST_NUMBER, last);
    }
    if (parts.contains(DigestPart.GOOD) && quality == Quality.GOOD) {
      digest.add(DigestSum.GOOD_COUNT, count);
      digest.add(DigestSum.GOOD_SUM, run.sum());
      digest.offer(DigestSample.FIRST_GOOD, first);
      digest.offer(DigestSample.LAST_GOOD, last);
      digest.offer(DigestSample.MIN_GOOD, min);
      digest.offer(DigestSample.MAX_GOOD, max);
    } else if (parts.contains(DigestPart.GOOD) && quality == Quality.UNCERTAIN) {
      digest.add(DigestSum.UNCERTAIN_COUNT, count);
      digest.offer(DigestSample.MIN_UNCERTAIN, min);
      digest.offer(DigestSample.MAX_UNCERTAIN, max);
    }
  }
}
