package org.archivar.core.aggregate;

import static java.util.Objects.requireNonNull;

import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.archivar.core.store.codec.ByteReader;
import org.archivar.core.store.codec.ByteWriter;
import org.jspecify.annotations.Nullable;

/**
 * All that the functions need to know of one variable in one interval. Those of neighbouring
 * intervals add up to that of both.
 */
@SuppressWarnings("EnumOrdinal") // The orders are part of the file format.
public final class Digest {
  /** What a figure inherits from any of its samples. */
  private static final long MARKS = Status.MAN_VAL | Status.SIMULATED;

  private static final Total[] TOTALS = Total.values();
  private static final Pick[] PICKS = Pick.values();

  private final Span span;
  private final double[] totals = new double[TOTALS.length];
  private final @Nullable Reading[] picks = new Reading[PICKS.length];
  private Set<DigestPart> parts;
  private long marks;
  private LastSamples after = LastSamples.NONE;

  Digest(Span span, Set<DigestPart> parts) {
    this.span = span;
    this.parts = parts;
  }

  public Span span() {
    return span;
  }

  /** Whether the interval has samples, or lies between some. */
  public boolean hasContent() {
    return get(Total.SAMPLES) > 0 || get(Total.COVERED_TIME) > 0;
  }

  /** The samples up to its end that have a say in what follows, for when they have expired. */
  public LastSamples after() {
    return after;
  }

  void after(LastSamples context) {
    after = context;
  }

  boolean has(Set<DigestPart> needed) {
    return parts.containsAll(needed);
  }

  long marks() {
    return marks;
  }

  /** No figure of it is good. */
  public Digest doubt() {
    marks |= Status.UNCERTAIN;
    return this;
  }

  void mark(long status) {
    marks |= status & MARKS;
  }

  double get(Total total) {
    return totals[total.ordinal()];
  }

  void add(Total total, double amount) {
    totals[total.ordinal()] += amount;
  }

  @Nullable Reading get(Pick pick) {
    return picks[pick.ordinal()];
  }

  /** In order of time. */
  void offer(Pick pick, Reading later) {
    Reading earlier = get(pick);
    picks[pick.ordinal()] = earlier == null ? later : pick.of(earlier, later);
  }

  /** Takes in further good values. Sums of squares would lose a small spread about a large mean. */
  void pool(double count, double mean, double squares) {
    double own = get(Total.SPREAD_COUNT);
    if (count > 0) {
      double distance = mean - get(Total.SPREAD_MEAN);
      add(Total.SPREAD_COUNT, count);
      add(Total.SPREAD_MEAN, own == 0 ? distance : distance * count / (own + count));
      add(
          Total.SPREAD_SQUARES,
          squares + (own == 0 ? 0 : distance * distance * own * count / (own + count)));
    }
  }

  /** Takes in the digest of a later part of this interval. */
  void add(Digest later) {
    after = later.after;
    pool(
        later.get(Total.SPREAD_COUNT),
        later.get(Total.SPREAD_MEAN),
        later.get(Total.SPREAD_SQUARES));
    for (Total total : TOTALS) {
      if (total != Total.SPREAD_COUNT
          && total != Total.SPREAD_MEAN
          && total != Total.SPREAD_SQUARES) {
        add(total, later.get(total));
      }
    }
    for (Pick pick : PICKS) {
      Reading offered = later.get(pick);
      if (offered != null) {
        offer(pick, offered);
      }
    }
    marks |= later.marks;
    if (!later.has(parts)) {
      parts = parts.stream().filter(later.parts::contains).collect(Collectors.toSet());
    }
  }

  /** First, lowest, highest, last and where a gap begins, by time. Of five, the first gives way. */
  public List<Reading> trend() {
    List<Reading> points =
        Stream.of(Pick.FIRST, Pick.MIN, Pick.MAX, Pick.FIRST_GAP, Pick.LAST)
            .map(this::get)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    return points.stream()
        .skip(Math.max(0, points.size() - 4))
        .sorted(Comparator.comparingLong(Reading::time))
        .toList();
  }

  /** As the value of a sample at the interval's start. */
  public Sample sample() {
    ByteWriter out =
        new ByteWriter()
            .varint(span.end() - span.start())
            .varint(parts.stream().mapToLong(part -> 1L << part.ordinal()).sum())
            .varint(marks);
    out.varint(
        Stream.of(TOTALS)
            .filter(total -> get(total) != 0)
            .mapToLong(total -> 1L << total.ordinal())
            .sum());
    // Reversed, since whole numbers end in zeros.
    DoubleStream.of(totals)
        .filter(total -> total != 0)
        .forEach(total -> out.varint(Long.reverse(Double.doubleToLongBits(total))));
    out.varint(
        Stream.of(PICKS)
            .filter(pick -> get(pick) != null)
            .mapToLong(pick -> 1L << pick.ordinal())
            .sum());
    Stream.of(picks).filter(Objects::nonNull).forEach(pick -> pick.write(out, span.start()));
    out.varint(after.samples().size());
    after.samples().forEach(sample -> sample.write(out, span.start()));
    return new Sample(
        span.start(),
        Value.of(Base64.getEncoder().withoutPadding().encodeToString(out.toArray())),
        0);
  }

  public static Digest of(Sample sample) {
    ByteReader in =
        new ByteReader(
            Base64.getDecoder().decode(requireNonNull(requireNonNull(sample.value()).text())));
    Span span = new Span(sample.time(), sample.time() + in.varint());
    Digest digest = new Digest(span, Set.copyOf(those(in.varint(), DigestPart.values())));
    digest.marks = in.varint();
    those(in.varint(), TOTALS)
        .forEach(total -> digest.add(total, Double.longBitsToDouble(Long.reverse(in.varint()))));
    those(in.varint(), PICKS).forEach(pick -> digest.offer(pick, Reading.read(in, span.start())));
    digest.after =
        new LastSamples(
            IntStream.range(0, in.count(in.remaining()))
                .mapToObj(each -> Reading.read(in, span.start()))
                .toList());
    return digest;
  }

  private static <E extends Enum<E>> List<E> those(long bits, E[] all) {
    return Stream.of(all).filter(each -> (bits >> each.ordinal() & 1) != 0).toList();
  }
}
