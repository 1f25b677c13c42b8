package org.archivar.core.history;

import java.io.IOException;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.sample.Lot;
import org.archivar.core.store.ArchiveStore;
import org.archivar.core.store.CycleInfo;
import org.archivar.core.store.Damage;
import org.archivar.core.store.Tier;
import org.archivar.core.store.TierUnreachable;
import org.jspecify.annotations.Nullable;

/**
 * Two tiers as one history. Where both have a cycle, the near one counts. A cycle may move from
 * near to far at any moment, since it is in the far one before it leaves the near one.
 */
public final class Tiers implements Tier {
  private final Tier near;
  private final Tier far;
  private final LongSupplier farUntil;
  private final @Nullable Consumer<String> onUnreachable;
  private boolean givenUp;

  @FunctionalInterface
  private interface Lookup<T> {
    T in(Span range) throws IOException;
  }

  /**
   * @param farUntil the time from which on only the near tier has cycles
   * @param onUnreachable is told why the far tier is left out; null to fail instead
   */
  public Tiers(
      Tier near, Tier far, LongSupplier farUntil, @Nullable Consumer<String> onUnreachable) {
    this.near = near;
    this.far = far;
    this.farUntil = farUntil;
    this.onUnreachable = onUnreachable;
  }

  /** The store with its offload, if it has one. See the constructor for {@code onUnreachable}. */
  public static Tier withOffload(ArchiveStore store, @Nullable Consumer<String> onUnreachable) {
    Tier offload = store.expiry().offload();
    return offload == null
        ? store.reader()
        : new Tiers(store.reader(), offload, () -> store.watermarks().offloaded(), onUnreachable);
  }

  /** Looks in the far tier, if that may have cycles in the range and can be reached. */
  private <T> T inFar(Span range, T otherwise, Lookup<T> lookup) throws IOException {
    Span own = range.within(new Span(Times.BEGIN, farUntil.getAsLong()));
    try {
      return own.isEmpty() || givenUp ? otherwise : lookup.in(own);
    } catch (TierUnreachable e) {
      if (onUnreachable == null) {
        throw e;
      }
      givenUp = true;
      onUnreachable.accept(String.valueOf(e.getMessage()));
      return otherwise;
    }
  }

  @Override
  public boolean visit(Span range, @Nullable Collection<String> names, Visitor visitor)
      throws IOException {
    for (Span rest = range; !rest.isEmpty(); ) {
      Span cycle = near.firstCycle(rest);
      Span gap = new Span(rest.start(), cycle == null ? rest.end() : cycle.start());
      if (!inFar(
          gap, true, own -> far.visit(own, names, view -> visitor.visit(view.within(gap))))) {
        return false;
      }
      if (cycle == null) {
        return true;
      }
      rest = rest.within(new Span(cycle.start(), Times.END));
      boolean last = near.firstCycle(new Span(cycle.end(), rest.end())) == null;
      long[] reached = {rest.start()};
      if (!near.visit(
          rest.within(cycle),
          names,
          view -> {
            reached[0] = view.span().end();
            return visitor.visit(view);
          })) {
        return false;
      }
      if (last && reached[0] > rest.start()) {
        // Going on into a near cycle that begins meanwhile would skip what this one gets last.
        Span after = new Span(reached[0], rest.end());
        return inFar(
            after, true, own -> far.visit(own, names, view -> visitor.visit(view.within(after))));
      }
      rest = new Span(reached[0], rest.end());
    }
    return true;
  }

  @Override
  public @Nullable Span firstCycle(Span range) throws IOException {
    Span own = near.firstCycle(range);
    Span before = new Span(range.start(), own == null ? range.end() : own.start());
    return inFar(before, Optional.<Span>empty(), each -> Optional.ofNullable(far.firstCycle(each)))
        .orElse(own);
  }

  @Override
  public @Nullable Span lastCycle(Span range) throws IOException {
    Span own = near.lastCycle(range);
    Span after = new Span(own == null ? range.start() : own.end(), range.end());
    return inFar(after, Optional.<Span>empty(), each -> Optional.ofNullable(far.lastCycle(each)))
        .orElse(own);
  }

  @Override
  public List<Lot> lots(Span range) throws IOException {
    Map<String, Lot> latest = new HashMap<>();
    near.lots(range).forEach(lot -> latest.put(lot.id(), lot));
    for (Lot lot : inFar(range, List.<Lot>of(), far::lots)) {
      // A lot that runs in the far tier may have ended since, even before the range.
      Stream.concat(
              Stream.of(lot),
              lot.isRunning()
                  ? near.lots(lot.span()).stream().filter(own -> own.id().equals(lot.id()))
                  : Stream.empty())
          .forEach(each -> latest.merge(lot.id(), each, Lot::latest));
    }
    return latest.values().stream()
        .filter(lot -> lot.span().overlaps(range))
        .sorted(Comparator.comparingLong(lot -> lot.span().start()))
        .toList();
  }

  @Override
  public List<CycleInfo> cycles(Span range, int limit, long now) throws IOException {
    NavigableMap<Long, CycleInfo> all = new TreeMap<>();
    List<CycleInfo> own = near.cycles(range, limit, now);
    Stream.concat(
            inFar(range, List.<CycleInfo>of(), each -> far.cycles(each, limit, now)).stream(),
            own.stream())
        .forEachOrdered(cycle -> all.put(cycle.span().start(), cycle));
    return all.values().stream().limit(limit).toList();
  }

  @Override
  public List<Damage> damage(Span range) {
    return Stream.concat(near.damage(range).stream(), far.damage(range).stream()).toList();
  }
}
