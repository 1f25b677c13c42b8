package org.archivar.core.symbols;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.archivar.core.base.Refusal;
import org.archivar.core.sample.DataType;
import org.jspecify.annotations.Nullable;

/**
 * Turns structures and arrays into their elements, within limits: a few lines can declare billions.
 */
final class Expansion {
  private static final int MAX_SYMBOLS = 250_000;

  /** The total length of all paths that are walked. It bounds both time and memory. */
  private static final long MAX_CHARACTERS = 50_000_000;

  private final List<PlcSymbol> symbols = new ArrayList<>();
  private final UnaryOperator<String> addressOfPath;
  private long characters;

  Expansion(UnaryOperator<String> addressOfPath) {
    this.addressOfPath = addressOfPath;
  }

  List<PlcSymbol> symbols() {
    return symbols;
  }

  void add(XmlElement declaration, String path, IecType type) {
    try {
      walk(path, type, 0);
    } catch (Refusal refusal) {
      throw refusal.at("line " + declaration.line() + ", " + Refusal.quote(path));
    }
  }

  private void walk(String path, IecType type, int depth) {
    characters += path.length();
    if (depth > TypeTable.MAX_DEPTH) {
      throw Refusal.invalid("its type is nested deeper than " + TypeTable.MAX_DEPTH + " levels");
    }
    if (characters > MAX_CHARACTERS) {
      throw tooLarge("the symbols' paths add up to more than " + MAX_CHARACTERS + " characters");
    }
    if (type instanceof IecType.Elementary elementary) {
      emit(path, elementary.type(), null);
    } else if (type instanceof IecType.Unrecordable unrecordable) {
      emit(path, null, unrecordable.reason());
    } else if (type instanceof IecType.Structure structure) {
      if (structure.members().isEmpty()) {
        emit(path, null, "the file lists no members of it");
      }
      structure.members().forEach((name, member) -> walk(path + "." + name, member, depth + 1));
    } else if (type instanceof IecType.Array array) {
      elements(path, array, depth);
    }
  }

  private void elements(String path, IecType.Array array, int depth) {
    List<IecType.Range> dimensions = array.dimensions();
    if (array.element() instanceof IecType.Unrecordable) {
      walk(path, array.element(), depth + 1);
      return;
    }
    if (dimensions.isEmpty() || dimensions.stream().anyMatch(range -> range.length() == 0)) {
      emit(path, null, "the array has no fixed elements");
      return;
    }
    double count =
        dimensions.stream().mapToDouble(IecType.Range::length).reduce(1, (a, b) -> a * b);
    if (count > MAX_SYMBOLS) {
      throw tooLarge("an array has more than " + MAX_SYMBOLS + " elements");
    }
    String[] indexes = new String[dimensions.size()];
    for (long element = 0; element < count; element++) {
      long rest = element;
      for (int i = indexes.length - 1; i >= 0; i--) {
        IecType.Range range = dimensions.get(i);
        indexes[i] = Long.toString(range.first() + rest % range.length());
        rest /= range.length();
      }
      walk(path + "[" + String.join(",", indexes) + "]", array.element(), depth + 1);
    }
  }

  private void emit(String path, @Nullable DataType type, @Nullable String skipped) {
    if (symbols.size() == MAX_SYMBOLS) {
      throw tooLarge("the file expands to more than " + MAX_SYMBOLS + " symbols");
    }
    symbols.add(new PlcSymbol(path, addressOfPath.apply(path), type, skipped));
  }

  private static Refusal tooLarge(String cause) {
    return new Refusal(
        Refusal.Reason.TOO_LARGE, cause + "; leave the largest out of the symbol configuration");
  }
}
