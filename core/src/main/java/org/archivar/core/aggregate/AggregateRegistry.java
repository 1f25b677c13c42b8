package org.archivar.core.aggregate;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.stream.Collectors;
import org.archivar.core.base.Refusal;

/** The functions that the providers declare. No two of them share a name or a code. */
final class AggregateRegistry {
  private final List<Aggregate> all;
  private final Map<String, Aggregate> byLabel = new HashMap<>();

  AggregateRegistry(List<Aggregate> functions) {
    all = functions.stream().sorted(Comparator.comparingInt(Aggregate::code)).toList();
    Map<Integer, Aggregate> byCode = new HashMap<>();
    for (Aggregate function : all) {
      if (function.code() <= 0) {
        throw new IllegalArgumentException(
            "the code of " + function + " must be above 0, which stands for raw samples");
      }
      if (byLabel.put(function.label(), function) != null) {
        throw new IllegalArgumentException("two functions have the name " + function);
      }
      Aggregate other = byCode.put(function.code(), function);
      if (other != null) {
        throw new IllegalArgumentException(
            other + " and " + function + " both have the code " + function.code());
      }
    }
  }

  static AggregateRegistry load() {
    return new AggregateRegistry(
        ServiceLoader.load(AggregateProvider.class, AggregateProvider.class.getClassLoader())
            .stream()
            .flatMap(provider -> provider.get().functions().stream())
            .toList());
  }

  List<Aggregate> all() {
    return all;
  }

  Aggregate named(String label) {
    Aggregate function = byLabel.get(label);
    if (function == null) {
      throw Refusal.invalid(
          Refusal.quote(label)
              + " is not a function; they are, with this case: "
              + all.stream().map(Aggregate::label).collect(Collectors.joining(", ")));
    }
    return function;
  }
}
