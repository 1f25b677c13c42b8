package org.archivar.connector.s7;

import java.util.Map;
import java.util.Optional;
import org.archivar.connector.api.DriverDescription;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.PlcType;
import org.archivar.connector.api.Point;
import org.archivar.connector.driver.Driver;
import org.archivar.connector.driver.InvalidDataException;
import org.archivar.connector.driver.Session;

/** Opens S7 sessions. They run on their callers' threads. */
public final class S7Driver implements Driver {
  @Override
  public DriverDescription description() {
    return S7Options.DRIVER;
  }

  @Override
  public Map<String, String> check(PlcSettings settings) {
    return S7Options.of(settings).faults();
  }

  @Override
  public Optional<String> check(PlcSettings settings, Point point) {
    try {
      S7Address.of(point, S7Options.of(settings).encoding());
      return Optional.empty();
    } catch (InvalidDataException e) {
      return Optional.of(e.cause());
    }
  }

  @Override
  public Optional<String> checkMemory(PlcSettings settings, Point start) {
    try {
      S7Address address = S7Address.of(start, S7Options.of(settings).encoding());
      InvalidDataException.unless(
          address.span().area() != S7Address.INPUTS,
          "a block cannot lie in the inputs, where its trigger cannot be reset");
      InvalidDataException.unless(
          address.type() != PlcType.BOOL,
          "a block cannot start at a bit; use a BYTE for each BOOL");
      return Optional.empty();
    } catch (InvalidDataException e) {
      return Optional.of(e.cause());
    }
  }

  @Override
  public Session connect(PlcSettings settings, Session.Inbox inbox) throws PlcException {
    return S7Session.open(S7Options.of(settings), settings.timeout());
  }
}
