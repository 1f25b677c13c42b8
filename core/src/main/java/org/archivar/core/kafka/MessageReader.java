package org.archivar.core.kafka;

import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.archivar.core.aggregate.Aggregate;
import org.archivar.core.base.Refusal;
import org.archivar.core.base.time.Span;
import org.archivar.core.base.time.Times;
import org.archivar.core.history.Revised;
import org.archivar.core.model.Variable;
import org.archivar.core.replication.SeriesRecords;
import org.archivar.core.sample.DataType;
import org.archivar.core.sample.Lot;
import org.archivar.core.sample.Sample;
import org.archivar.core.sample.Samples;
import org.archivar.core.sample.Series;
import org.archivar.core.sample.Status;
import org.archivar.core.sample.Value;
import org.archivar.core.sample.ValueText;
import org.jspecify.annotations.Nullable;

/**
 * Reads what a {@link MessageWriter} writes, and refuses all else. Keys that it does not know are
 * passed over.
 *
 * @param prefix is put before the name of each variable
 */
record MessageReader(MessageOrigin wanted, String prefix) {
  Message read(byte[] bytes) {
    MessageField message = MessageField.of(bytes);
    MessageOrigin origin =
        new MessageOrigin(message.get("project").text(), message.get("archive").text());
    if (!origin.equals(wanted)) {
      return new Message.Foreign(origin);
    }
    if (message.get("schema").number(1, Integer.MAX_VALUE) != Message.SCHEMA) {
      throw message.get("schema").isNot("known to this version of Archivar");
    }
    return switch (message.get("kind").text()) {
      case "samples" -> history(message, null);
      case "annotations" -> history(message, Series.NOTE);
      case "figures" -> history(message, Aggregate.named(message.get("function").text()).label());
      case "lot" -> lot(message.get("lot"));
      case "fragment" -> fragment(message);
      default -> throw message.get("kind").isNot("known to this version of Archivar");
    };
  }

  private Message history(MessageField message, @Nullable String aspect) {
    DataType type = type(message.get("type"));
    MessageField unit = message.get("unit");
    Series series =
        new Series(
            prefix + name(message.get("variable")),
            type,
            unit.isPresent() && !unit.text().isEmpty() ? name(unit) : "");
    series = aspect == null ? series : series.about(aspect, type);
    if (!message.get("samples").isPresent()) {
      throw message.get("samples").isNot("a list");
    }
    Samples standing = samples(message.get("samples"), type);
    if (!message.get("revisions").isPresent()) {
      return new Message.History(SeriesRecords.of(series, standing));
    }
    SeriesRecords revised = SeriesRecords.of(series, new Samples(0));
    Set<Long> times = new HashSet<>();
    for (MessageField revision : message.get("revisions").items()) {
      long time = revision.get("time").time();
      SeriesRecords instant =
          new SeriesRecords(
              series,
              samples(revision.get("recorded"), type),
              samples(revision.get("putIn"), type),
              edits(revision.get("edits"), time));
      if (!instant.span().equals(new Span(time, time + 1))
          || (revised.size() > 0 && time < revised.span().end())) {
        throw Refusal.invalid(
            "each revision has one time, which is later than that of the one before");
      }
      times.add(time);
      revised.add(instant);
    }
    Samples unrevised = standing.select(row -> !times.contains(standing.time(row)));
    return new Message.History(
        new SeriesRecords(
            series,
            Samples.merge(unrevised, revised.recorded()),
            revised.putIn(),
            revised.edits()));
  }

  private static DataType type(MessageField type) {
    try {
      return DataType.valueOf(type.text());
    } catch (IllegalArgumentException e) {
      throw type.isNot("a type such as REAL or DINT");
    }
  }

  private static String name(MessageField name) {
    String text = ValueText.wellFormed(name.text());
    if (!Variable.isName(text)) {
      throw name.isNot("1 to " + Variable.MAX_NAME + " characters without control characters");
    }
    return text;
  }

  private static Samples samples(MessageField list, DataType type) {
    List<MessageField> items = list.items();
    Samples samples = new Samples(items.size());
    for (MessageField item : items) {
      long time = item.get("time").time();
      if (!samples.isEmpty() && time < samples.time(samples.size() - 1)) {
        throw list.isNot("sorted by time");
      }
      long status = 0;
      for (MessageField bit : item.get("status").items()) {
        status |= Status.bit(bit.text());
      }
      samples.add(new Sample(time, value(item, type), status));
    }
    return samples;
  }

  private static @Nullable Value value(MessageField sample, DataType type) {
    MessageField bits = sample.get("bits");
    if (!bits.isPresent()) {
      MessageField value = sample.get("value");
      return value.isPresent() ? ValueText.parse(type, value.text()) : null;
    }
    boolean isFloat = type == DataType.REAL || type == DataType.LREAL;
    if (type.isText()
        || (type.isNumber() && !isFloat)
        || !bits.text().matches(type == DataType.REAL ? "[\\da-f]{1,8}" : "[\\da-f]{1,16}")) {
      throw bits.isNot("a pattern of a " + type + " in hexadecimal");
    }
    return Value.of(Long.parseUnsignedLong(bits.text(), 16));
  }

  private static Samples edits(MessageField list, long time) {
    Samples edits = new Samples(0);
    for (MessageField edit : list.items()) {
      List<MessageField> pair = edit.items();
      if (pair.size() != 2) {
        throw list.isNot("a list of pairs");
      }
      long out = pair.get(0).number(Integer.MIN_VALUE, Integer.MAX_VALUE);
      long in = pair.get(1).number(Integer.MIN_VALUE, 0);
      edits.add(time, Revised.edit((int) out, (int) in), null, false, 0);
    }
    return edits;
  }

  private static Message lot(MessageField lot) {
    long start = lot.get("start").time();
    MessageField end = lot.get("end");
    String name = lot.get("name").text();
    // The lot must keep the same limits as a lot that is made on this node.
    Lot checked = Lot.named(name.isEmpty() ? "-" : name, start).with(lot.get("attributes").texts());
    return new Message.LotEvent(
        new Lot(
            name(lot.get("id")),
            (int) lot.get("revision").number(0, Integer.MAX_VALUE - 1),
            name,
            "true".equals(lot.get("namedByClient").content()),
            new Span(start, end.isPresent() ? end.number(start + 1, Times.END) : Times.END),
            checked.attributes()));
  }

  private static Message fragment(MessageField message) {
    int count = (int) message.get("count").number(1, Message.Fragment.MAX_COUNT);
    String data = message.get("data").text();
    try {
      return new Message.Fragment(
          name(message.get("id")),
          (int) message.get("index").number(0, count - 1L),
          count,
          Base64.getDecoder().decode(data));
    } catch (IllegalArgumentException e) {
      throw message.get("data").isNot("Base64");
    }
  }
}
