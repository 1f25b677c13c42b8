package org.archivar.core.aggregate;

import static java.util.Objects.requireNonNull;

import java.util.Base64;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.archivar.core.base.bytes.ByteReader;
import org.archivar.core.base.bytes.ByteWriter;
import org.archivar.core.base.time.Span;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Value;

/**
 * The stored form of a digest: a sample at the start of the interval, whose value is Base64. Parts,
 * sums and samples are each named by a mask of their codes, and follow in the order of the codes.
 */
public final class DigestCodec {
  private static final List<DigestPart> PARTS = byCode(DigestPart.values());
  private static final List<DigestSum> SUMS = byCode(DigestSum.values());
  private static final List<DigestSample> SAMPLES = byCode(DigestSample.values());

  private DigestCodec() {}

  public static Sample encode(Digest digest) {
    long start = digest.span().start();
    ByteWriter out =
        new ByteWriter()
            .varint(digest.span().end() - start)
            .varint(mask(digest.parts()))
            .varint(digest.marks());
    List<DigestSum> sums = SUMS.stream().filter(sum -> digest.get(sum) != 0).toList();
    out.varint(mask(sums));
    // The bits are reversed, because those of a whole number end in zeros, which a varint omits.
    sums.forEach(sum -> out.varint(Long.reverse(Double.doubleToLongBits(digest.get(sum)))));
    List<DigestSample> held = SAMPLES.stream().filter(which -> digest.get(which) != null).toList();
    out.varint(mask(held));
    held.forEach(which -> write(requireNonNull(digest.get(which)), out, start));
    out.varint(digest.lastSamples().samples().size());
    digest.lastSamples().samples().forEach(sample -> write(sample, out, start));
    return new Sample(
        start, Value.of(Base64.getEncoder().withoutPadding().encodeToString(out.toArray())), 0);
  }

  public static Digest decode(Sample stored) {
    ByteReader in =
        new ByteReader(
            Base64.getDecoder().decode(requireNonNull(requireNonNull(stored.value()).text())));
    long start = stored.time();
    Span span = new Span(start, start + in.varint());
    Digest digest = new Digest(span, Set.copyOf(named(in.varint(), PARTS)));
    digest.mark(in.varint());
    named(in.varint(), SUMS)
        .forEach(sum -> digest.add(sum, Double.longBitsToDouble(Long.reverse(in.varint()))));
    named(in.varint(), SAMPLES).forEach(which -> digest.offer(which, read(in, start)));
    digest.setLastSamples(
        new PrecedingSamples(
            IntStream.range(0, in.count(in.remaining()))
                .mapToObj(each -> read(in, start))
                .toList()));
    return digest;
  }

  private static void write(TypedSample sample, ByteWriter out, long origin) {
    out.signed(sample.time() - origin)
        .u8(sample.absent() ? 0 : sample.type().code())
        .signed(sample.bits())
        .varint(sample.status());
  }

  private static TypedSample read(ByteReader in, long origin) {
    long time = origin + in.signed();
    Optional<DataType> type = DataType.ofCode(in.u8());
    return new TypedSample(
        time, type.orElse(DataType.LREAL), in.signed(), type.isEmpty(), in.varint());
  }

  private static long mask(Collection<? extends StoredCode> constants) {
    return constants.stream().mapToLong(constant -> 1L << constant.code()).sum();
  }

  private static <T extends StoredCode> List<T> named(long mask, List<T> all) {
    return all.stream().filter(constant -> (mask >> constant.code() & 1) != 0).toList();
  }

  private static <T extends StoredCode> List<T> byCode(T[] constants) {
    return Stream.of(constants).sorted(Comparator.comparingInt(StoredCode::code)).toList();
  }
}
