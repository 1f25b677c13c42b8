package org.archivar.core.model;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An archive's settings.
 *
 * @param names the names of its variables
 * @param conditioning by variable name; a variable without conditioning has no entry
 * @param groups equipment groups, such as {@code Hall 1/Line 2}
 * @param folder where its files go; null for the data folder
 */
public record Archive(
    String id,
    String name,
    List<String> groups,
    boolean autoStart,
    List<Variable> variables,
    Set<String> names,
    Map<String, Conditioning> conditioning,
    Recording recording,
    CyclePolicy cycles,
    @Nullable Ring ring,
    Controls controls,
    List<Action> onStart,
    List<Action> onEnd,
    @Nullable Path folder,
    FileName fileName,
    RetentionPolicy retentionPolicy,
    @Nullable PublishSettings publishing) {
  /** A ring buffer, which keeps only the newest samplings. */
  public record Ring(int samplings, boolean inMemory) {}

  public static boolean isId(String text) {
    return text.matches("[A-Z0-9]{2}");
  }

  public boolean hasVariable(String variable) {
    return names.contains(variable);
  }

  public ZoneId zone() {
    return cycles.zone();
  }

  public boolean isInMemory() {
    return ring != null && ring.inMemory();
  }

  /** Whether the archive is in the group, or in a group below it. */
  public boolean isIn(String group) {
    return groups.stream()
        .anyMatch(own -> (own + "/").startsWith(group.replaceFirst("/*$", "") + "/"));
  }

  /** Whether both archives take the same samples into the same cycles. */
  public boolean recordsLike(Archive other) {
    return variables.size() == other.variables.size()
        && IntStream.range(0, variables.size())
            .allMatch(i -> variables.get(i).recordsLike(other.variables.get(i)))
        && conditioning.equals(other.conditioning)
        && recording.equals(other.recording)
        && cycles.equals(other.cycles);
  }

  /** The variables for which a new time stamp from the PLC counts as a change. */
  public List<Variable> variablesOnTimestamp() {
    return recording.countsNewTimestamps() ? variables : List.of();
  }

  /**
   * The settings that name a folder, a database, a broker or a URL, which only an administrator may
   * change.
   */
  public List<Object> adminOnlySettings() {
    return Stream.<Object>concat(
            Stream.<@Nullable Object>of(
                    folder,
                    retentionPolicy.copyTo(),
                    publishing,
                    recording.consumed().orElse(null),
                    retentionPolicy.offload() instanceof RetentionPolicy.Delete
                        ? null
                        : retentionPolicy.offload())
                .filter(Objects::nonNull),
            Stream.concat(onStart.stream(), onEnd.stream())
                .filter(Action.Webhook.class::isInstance))
        .toList();
  }
}
