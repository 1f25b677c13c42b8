package org.archivar.core.store.journal;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A segment's sequence number and its random id. Both are in its file name. */
public record SegmentName(long number, long id) {
  private static final Pattern NAME = Pattern.compile("(\\d{12})-([0-9a-f]{16})\\.jnl");

  public static Optional<SegmentName> of(Path file) {
    Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
    return name.matches()
        ? Optional.of(
            new SegmentName(
                Long.parseLong(name.group(1)), Long.parseUnsignedLong(name.group(2), 16)))
        : Optional.empty();
  }

  public static SegmentName fresh(long number) {
    return new SegmentName(number, UUID.randomUUID().getLeastSignificantBits());
  }

  public Path in(Path folder) {
    return folder.resolve(String.format(Locale.ROOT, "%012d-%016x.jnl", number, id));
  }
}
