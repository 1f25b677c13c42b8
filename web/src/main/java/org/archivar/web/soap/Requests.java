package org.archivar.web.soap;

import static java.util.Objects.requireNonNullElse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.archivar.core.base.Refusal;
import org.archivar.core.export.ExportFormat;
import org.archivar.core.ingest.Push;
import org.archivar.core.model.ExportOption;
import org.archivar.core.model.ExportOptions;
import org.archivar.core.model.Filter;
import org.archivar.core.model.Selection;
import org.archivar.core.sample.Status;
import org.archivar.web.soap.contract.Attribute;
import org.archivar.web.soap.contract.NewSample;
import org.archivar.web.soap.contract.NewValue;
import org.jspecify.annotations.Nullable;

/** The elements of a request as the historian's terms. */
final class Requests {
  private Requests() {}

  static String required(String element, @Nullable String text) {
    if (text == null) {
      throw Refusal.invalid("the element " + element + " is missing");
    }
    return text;
  }

  /** Many stacks send an empty element for one that was left out. */
  static @Nullable String optional(@Nullable String text) {
    return text == null || text.isEmpty() ? null : text;
  }

  static List<String> given(List<String> texts) {
    return texts.stream().filter(text -> optional(text) != null).toList();
  }

  static boolean flag(String element, @Nullable String text) {
    String word = requireNonNullElse(text, "").strip();
    if (!word.matches("true|1|false|0|")) {
      throw Refusal.invalid(element + " must be true or false");
    }
    return word.matches("true|1");
  }

  static Map<String, String> attributes(List<Attribute> sent) {
    Map<String, String> attributes = new LinkedHashMap<>();
    for (Attribute attribute : sent) {
      String name = required("name", attribute.getName());
      if (attributes.put(name, required("value", attribute.getValue())) != null) {
        throw Refusal.invalid(Refusal.quote(name) + " may be given only once");
      }
    }
    return attributes;
  }

  static Selection selection(
      List<String> variables, @Nullable String from, @Nullable String to, @Nullable String lot) {
    return Selection.of(given(variables), from, to, optional(lot));
  }

  /** Adds the elements named filter, which must be of these scopes. */
  static Selection filtered(Selection selection, List<Attribute> filters, Filter.Scope... scopes) {
    Map<String, Filter> known = Filter.of(scopes);
    Selection all = selection;
    for (Attribute filter : filters) {
      all =
          all.plus(
              among(known, "filter", required("name", filter.getName())),
              List.of(required("value", filter.getValue())));
    }
    return all;
  }

  static ExportOptions options(@Nullable String format, List<Attribute> sent) {
    Map<String, ExportOption> known = new TreeMap<>();
    ExportFormat.optionKeys().stream()
        .filter(option -> !option.equals(ExportOption.FORMAT))
        .forEach(option -> known.put(option.label(), option));
    ExportOptions options = ExportOptions.NONE.with(ExportOption.FORMAT, optional(format));
    for (Map.Entry<String, String> option : attributes(sent).entrySet()) {
      options = options.with(among(known, "option", option.getKey()), option.getValue());
    }
    return options;
  }

  private static <T> T among(Map<String, T> known, String kind, String name) {
    T found = known.get(name);
    if (found == null) {
      throw Refusal.invalid(
          Refusal.quote(name)
              + " is no "
              + kind
              + " of this operation; it has "
              + String.join(", ", known.keySet()));
    }
    return found;
  }

  static void addTo(Push push, List<NewSample> samples) {
    for (var sample : samples) {
      try {
        List<String> status = given(sample.getStatus());
        push.add(
            required("variable", sample.getVariable()),
            required("time", sample.getTime()).strip(),
            sample.getValue(),
            status.isEmpty()
                ? Status.SPONT
                : status.stream().mapToLong(Status::bit).reduce(0, (bits, bit) -> bits | bit));
      } catch (Refusal refusal) {
        throw refusal.at("sample " + push.size());
      }
    }
  }

  static Map<String, String> values(List<NewValue> sent) {
    Map<String, String> texts = new LinkedHashMap<>();
    for (var value : sent) {
      String variable = required("variable", value.getVariable());
      if (texts.put(variable, required("value", value.getValue())) != null) {
        throw Refusal.invalid(Refusal.quote(variable) + " needs exactly one value");
      }
    }
    return texts;
  }
}
