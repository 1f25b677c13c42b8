package org.archivar.core.export.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.archivar.core.sample.Status;

/** Caches the names of the bits of a status, joined as a format wants them. Few statuses occur. */
final class StatusNameCache {
  private static final int KEPT = 256;

  private final Map<Long, byte[]> known = new HashMap<>();
  private final Function<List<String>, String> joiner;
  private long last;
  private byte[] lastText;

  StatusNameCache(Function<List<String>, String> joiner) {
    this.joiner = joiner;
    lastText = joiner.apply(List.of()).getBytes(UTF_8);
  }

  byte[] of(long status) {
    if (status != last) {
      if (known.size() == KEPT) {
        known.clear();
      }
      last = status;
      lastText =
          known.computeIfAbsent(status, bits -> joiner.apply(Status.names(bits)).getBytes(UTF_8));
    }
    return lastText;
  }
}
