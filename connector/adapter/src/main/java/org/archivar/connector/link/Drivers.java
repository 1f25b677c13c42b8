package org.archivar.connector.link;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import org.archivar.connector.api.DriverDescription;
import org.archivar.connector.api.DriverDescription.Ability;
import org.archivar.connector.api.Plc;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.Point;
import org.archivar.connector.api.Symbol;
import org.archivar.connector.driver.Driver;
import org.archivar.connector.driver.PlcNumbers;
import org.archivar.connector.driver.SessionFactory;

/** The drivers by name, and what each allows of a connection's settings. */
public final class Drivers {
  private final Map<String, Driver> byName = new LinkedHashMap<>();

  public Drivers(List<Driver> drivers) {
    for (Driver driver : drivers) {
      if (byName.put(driver.description().name(), driver) != null) {
        throw new IllegalArgumentException("two drivers are called " + driver.description().name());
      }
    }
  }

  public List<DriverDescription> descriptions() {
    return byName.values().stream().map(Driver::description).toList();
  }

  /** The driver of this class, for services that only one protocol has. */
  public <D extends Driver> D ofClass(Class<D> type) {
    return byName.values().stream()
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst()
        .orElseThrow();
  }

  SessionFactory of(Plc plc) {
    return plc.simulation() != null
        ? new SimulatedPlc(plc.simulation())
        : requireNonNull(byName.get(plc.settings().driver()));
  }

  public String addressKey(String driverName, String address) {
    Driver driver = byName.get(driverName);
    return driver == null ? address : driver.addressKey(address);
  }

  public Map<String, String> check(PlcSettings settings) {
    Driver driver = byName.get(settings.driver());
    if (driver == null) {
      return Map.of("driver", "is not one of " + String.join(", ", new TreeSet<>(byName.keySet())));
    }
    Map<String, String> faults = new TreeMap<>(driver.check(settings));
    if (settings.secondaryUrl() != null) {
      faults.compute(
          "secondaryUrl",
          (key, none) ->
              settings.url().equals(settings.secondaryUrl())
                  ? "is the same as url"
                  : driver.check(settings.at(requireNonNull(settings.secondaryUrl()))).get("url"));
    }
    if (!settings.pollIntervals().isEmpty() && !can(driver, Ability.POLLS)) {
      faults.put(
          "pollInterval",
          "the PLCs of " + settings.driver() + " send by themselves, and cannot be polled");
    }
    if (settings.feedbackAddress() != null) {
      checkConnectionAddress(settings, Ability.WRITES, "cannot write", settings.feedbackAddress())
          .ifPresent(fault -> faults.put("feedbackAddress", fault));
    }
    if (settings.alarms() != null) {
      checkConnectionAddress(
              settings, Ability.STRUCTURES, "knows no structures; use opcua", settings.alarms())
          .ifPresent(fault -> faults.put("alarms", fault));
    }
    return faults;
  }

  private Optional<String> checkConnectionAddress(
      PlcSettings settings, Ability needed, String otherwise, String address) {
    Driver driver = requireNonNull(byName.get(settings.driver()));
    return can(driver, needed)
        ? driver.check(settings, Point.of(0, address, PlcType.INT))
        : Optional.of("the driver " + settings.driver() + " " + otherwise);
  }

  public Optional<String> check(PlcSettings settings, Point point) {
    return switch (PointOrigin.of(settings, point)) {
      case STATUS -> StatusPoint.check(point);
      case ALARM -> AlarmPoint.check(point);
      case PLC ->
          Optional.ofNullable(byName.get(settings.driver()))
              .flatMap(driver -> driver.check(settings, point));
    };
  }

  /** Why the point cannot be written to. */
  public Optional<String> checkWrite(PlcSettings settings, Point point) {
    Driver driver = byName.get(settings.driver());
    if (PointOrigin.of(settings, point) != PointOrigin.PLC) {
      return Optional.of("its address is not in the PLC");
    }
    return driver == null || can(driver, Ability.WRITES)
        ? Optional.empty()
        : Optional.of("the driver " + settings.driver() + " cannot write");
  }

  public Optional<String> checkBuffer(PlcSettings settings, Point trigger) {
    Driver driver = byName.get(settings.driver());
    if (driver == null) {
      return Optional.empty();
    }
    if (!can(driver, Ability.MEMORY)) {
      return Optional.of("the driver " + settings.driver() + " cannot read blocks");
    }
    return PlcNumbers.width(trigger.type()) == 0
        ? Optional.of("a block holds BOOLs or numbers, not a " + trigger.type())
        : driver.checkMemory(settings, trigger);
  }

  public List<Symbol> declared(PlcSettings settings) throws PlcException {
    return requireNonNull(byName.get(settings.driver())).declared(settings);
  }

  private static boolean can(Driver driver, Ability ability) {
    return driver.description().can(ability);
  }

  void close() {
    byName.values().forEach(Driver::close);
  }
}
