package org.archivar.connector.link;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.archivar.connector.api.Diagnosis;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.jspecify.annotations.Nullable;

/**
 * A figure about the connection itself, at an address such as {@code $state}. It has a value also
 * while the PLC is down.
 */
enum StatusPoint {
  STATE("state", PlcType.INT, PlcType.DINT, PlcType.LINT),
  STATUS(
      "status",
      PlcType.WORD,
      PlcType.BYTE,
      PlcType.USINT,
      PlcType.INT,
      PlcType.UINT,
      PlcType.DINT,
      PlcType.UDINT,
      PlcType.DWORD),
  READS("reads", PlcType.ULINT, PlcType.LINT),
  WRITES("writes", PlcType.ULINT, PlcType.LINT),
  ERRORS("errors", PlcType.ULINT, PlcType.LINT),
  LAST_ERROR("lastError", PlcType.STRING, PlcType.WSTRING),
  LAST_ERROR_TIME("lastErrorTime", PlcType.DT),
  SHORTEST_UPDATE("shortestUpdate", PlcType.LREAL),
  MEAN_UPDATE("meanUpdate", PlcType.LREAL),
  LONGEST_UPDATE("longestUpdate", PlcType.LREAL),
  SKEW("skew", PlcType.TIME, PlcType.LINT);

  static final String PREFIX = "$";

  private final String address;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<PlcType> types;

  StatusPoint(String name, PlcType... types) {
    address = PREFIX + name;
    this.types = List.of(types);
  }

  static Optional<StatusPoint> at(String address) {
    return Stream.of(values()).filter(status -> status.address.equals(address)).findFirst();
  }

  static Optional<String> check(Point point) {
    StatusPoint status = at(point.address()).orElse(null);
    if (status == null) {
      return Optional.of(
          "is not one of "
              + Stream.of(values()).map(each -> each.address).collect(Collectors.joining(", ")));
    }
    return status.types.contains(point.type())
        ? Optional.empty()
        : Optional.of("needs the type " + status.types.get(0));
  }

  /** Returns null while the figure has no value yet. */
  @Nullable PlcValue read(Diagnosis link) {
    Diagnosis.Statistics counted = link.statistics();
    return switch (this) {
      case STATE -> whole(link.state().code());
      case STATUS -> whole(link.pairStatus());
      case READS -> whole(counted.reads());
      case WRITES -> whole(counted.writes());
      case ERRORS -> whole(counted.errors());
      case LAST_ERROR -> new PlcValue(0, requireNonNullElse(counted.lastError(), ""));
      case LAST_ERROR_TIME ->
          counted.lastErrorTime() == null ? null : whole(counted.lastErrorTime());
      case SHORTEST_UPDATE -> whole(Double.doubleToRawLongBits(counted.shortestUpdate()));
      case MEAN_UPDATE -> whole(Double.doubleToRawLongBits(counted.meanUpdate()));
      case LONGEST_UPDATE -> whole(Double.doubleToRawLongBits(counted.longestUpdate()));
      case SKEW -> link.skew() == null ? null : whole(link.skew().toMillis());
    };
  }

  private static PlcValue whole(long bits) {
    return new PlcValue(bits, null);
  }
}
