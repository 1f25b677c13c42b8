package org.archivar.connector.api;

import java.util.List;
import java.util.Set;

/**
 * What a driver declares about itself. The configuration's schemas and the console's form are made
 * from these descriptions.
 *
 * @param name the value of a connection's key {@code driver}
 * @param options the keys that this driver has besides those of every connection
 */
public record DriverDescription(
    String name,
    DriverLabel label,
    UrlForm url,
    Set<Ability> abilities,
    List<DriverOption> options) {

  /** What a protocol can do. */
  public enum Ability {
    /** The PLC reports changes by itself. Without this ability, the PLC is polled. */
    REPORTS,
    /** A read asks the PLC, so that polling makes sense. */
    POLLS,
    /** Values can be written to the PLC. */
    WRITES,
    /** Blocks of the PLC's memory can be read, as buffered recording needs. */
    MEMORY,
    /** Arrays of structures can be read and written, as the alarm handshake needs. */
    STRUCTURES,
    /** A connected PLC lists its variables: {@link PlcConnection#browse}. */
    BROWSES,
    /** The options list the variables: {@link PlcConnection#declared}. */
    DECLARES
  }

  /**
   * The URLs that a driver takes: {@code scheme://host[:port][/path]}.
   *
   * @param takesPath whether a path may follow the port
   * @param example a URL for help texts, with a remark if it needs one
   */
  public record UrlForm(String scheme, int defaultPort, boolean takesPath, String example) {}

  public DriverDescription {
    abilities = Set.copyOf(abilities);
    options = List.copyOf(options);
  }

  public boolean can(Ability ability) {
    return abilities.contains(ability);
  }
}
