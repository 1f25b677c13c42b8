package org.archivar.core.aggregate;

import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Status;
import org.jspecify.annotations.Nullable;

/**
 * All that the functions need to know of one variable in one interval. The digests of two
 * neighbouring intervals add up to the digest of both.
 */
public final class Digest {
  private static final DigestSum[] SUMS = DigestSum.values();
  private static final DigestSample[] SAMPLES = DigestSample.values();
  private static final int SUM_SLOTS = slots(SUMS);
  private static final int SAMPLE_SLOTS = slots(SAMPLES);

  private final Span span;
  private final double[] sums = new double[SUM_SLOTS];
  private final @Nullable TypedSample[] samples = new TypedSample[SAMPLE_SLOTS];
  private Set<DigestPart> parts;
  private long marks;
  private PrecedingSamples lastSamples = PrecedingSamples.NONE;

  Digest(Span span, Set<DigestPart> parts) {
    this.span = span;
    this.parts = parts;
  }

  private static int slots(StoredCode[] constants) {
    return Stream.of(constants).mapToInt(StoredCode::code).max().orElseThrow() + 1;
  }

  public Span span() {
    return span;
  }

  /** Whether the interval has samples, or lies between two samples. */
  public boolean hasContent() {
    return get(DigestSum.SAMPLES) > 0 || get(DigestSum.COVERED_TIME) > 0;
  }

  /**
   * The samples up to the interval's end on which later intervals depend. They stand in for the raw
   * samples when those have expired.
   */
  public PrecedingSamples lastSamples() {
    return lastSamples;
  }

  void setLastSamples(PrecedingSamples last) {
    lastSamples = last;
  }

  Set<DigestPart> parts() {
    return parts;
  }

  boolean has(Set<DigestPart> needed) {
    return parts.containsAll(needed);
  }

  /** The status bits that every figure of the interval has. */
  long marks() {
    return marks;
  }

  void mark(long status) {
    marks |= status;
  }

  /** Makes sure that no figure of the interval is good. */
  public Digest markUncertain() {
    mark(Status.UNCERTAIN);
    return this;
  }

  double get(DigestSum sum) {
    return sums[sum.code()];
  }

  @Nullable TypedSample get(DigestSample which) {
    return samples[which.code()];
  }

  void add(DigestSum sum, double amount) {
    sums[sum.code()] += amount;
  }

  /** Offers a candidate for one of the single samples. Candidates must come in order of time. */
  void offer(DigestSample which, TypedSample later) {
    TypedSample earlier = get(which);
    samples[which.code()] = earlier == null ? later : which.choose(earlier, later);
  }

  /**
   * Adds good values to the spread. Plain sums of squares would lose a small spread around a large
   * mean.
   */
  void pool(double count, double mean, double squares) {
    double own = get(DigestSum.SPREAD_COUNT);
    if (count > 0) {
      double distance = mean - get(DigestSum.SPREAD_MEAN);
      add(DigestSum.SPREAD_COUNT, count);
      add(DigestSum.SPREAD_MEAN, own == 0 ? distance : distance * count / (own + count));
      add(
          DigestSum.SPREAD_SQUARES,
          squares + (own == 0 ? 0 : distance * distance * own * count / (own + count)));
    }
  }

  /** Adds the digest of a later part of this interval. Only the parts that both have remain. */
  void merge(Digest later) {
    lastSamples = later.lastSamples;
    pool(
        later.get(DigestSum.SPREAD_COUNT),
        later.get(DigestSum.SPREAD_MEAN),
        later.get(DigestSum.SPREAD_SQUARES));
    for (DigestSum sum : SUMS) {
      if (sum != DigestSum.SPREAD_COUNT
          && sum != DigestSum.SPREAD_MEAN
          && sum != DigestSum.SPREAD_SQUARES) {
        add(sum, later.get(sum));
      }
    }
    for (DigestSample which : SAMPLES) {
      TypedSample offered = later.get(which);
      if (offered != null) {
        offer(which, offered);
      }
    }
    mark(later.marks);
    if (!later.has(parts)) {
      parts = parts.stream().filter(later.parts::contains).collect(Collectors.toSet());
    }
  }
}
