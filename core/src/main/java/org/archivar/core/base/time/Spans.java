package org.archivar.core.base.time;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A set of times, as spans in order that neither overlap nor touch. */
public record Spans(@JsonValue List<Span> all) {
  public static final Spans NONE = new Spans(List.of());

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public Spans {
    List<Span> joined = new ArrayList<>();
    for (Span span :
        all.stream()
            .filter(each -> !each.isEmpty())
            .sorted(Comparator.comparingLong(Span::start))
            .toList()) {
      boolean touches = !joined.isEmpty() && span.start() <= joined.get(joined.size() - 1).end();
      joined.add(touches ? joined.remove(joined.size() - 1).and(span) : span);
    }
    all = List.copyOf(joined);
  }

  public static Spans of(Span span) {
    return new Spans(List.of(span));
  }

  public boolean isEmpty() {
    return all.isEmpty();
  }

  public boolean contains(long time) {
    return all.stream().anyMatch(span -> span.contains(time));
  }

  /** The earliest time in the set; the end of time if the set is empty. */
  public long start() {
    return isEmpty() ? Times.END : all.get(0).start();
  }

  /** The shortest single span that covers the whole set. */
  public Span hull() {
    return isEmpty() ? Span.NONE : all.get(0).and(all.get(all.size() - 1));
  }

  public Spans and(Span span) {
    return and(of(span));
  }

  public Spans and(Spans other) {
    return new Spans(Stream.concat(all.stream(), other.all.stream()).toList());
  }

  public Spans without(Span span) {
    return span.isEmpty()
        ? this
        : new Spans(
            all.stream()
                .flatMap(
                    own ->
                        Stream.of(
                            own.within(new Span(Times.BEGIN, span.start())),
                            own.within(new Span(span.end(), Times.END))))
                .toList());
  }

  public Spans without(Spans other) {
    Spans rest = this;
    for (Span span : other.all) {
      rest = rest.without(span);
    }
    return rest;
  }

  public Spans within(Span span) {
    return new Spans(all.stream().map(span::within).toList());
  }

  public Spans within(Spans other) {
    return without(without(other));
  }

  /** Closes the shortest gaps until at most the given number of spans is left. */
  public Spans coarse(int most) {
    return all.size() <= most
        ? this
        : and(
            new Spans(
                IntStream.range(1, all.size())
                    .mapToObj(
                        i ->
                            new Span(
                                /* start= */ all.get(i - 1).end(), /* end= */ all.get(i).start()))
                    .sorted(Comparator.comparingLong(gap -> gap.end() - gap.start()))
                    .limit(all.size() - most)
                    .toList()));
  }
}
