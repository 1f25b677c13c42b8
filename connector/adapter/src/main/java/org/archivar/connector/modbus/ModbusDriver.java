package org.archivar.connector.modbus;

import java.util.Map;
import java.util.Optional;
import org.archivar.connector.api.DriverDescription;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcSettings;
import org.archivar.connector.api.Point;
import org.archivar.connector.driver.Driver;
import org.archivar.connector.driver.FramedSocket;
import org.archivar.connector.driver.InvalidDataException;
import org.archivar.connector.driver.PlcNumbers;
import org.archivar.connector.driver.Session;

/** Opens Modbus TCP sessions. They run on their callers' threads. */
public final class ModbusDriver implements Driver {
  @Override
  public DriverDescription description() {
    return ModbusOptions.DRIVER;
  }

  @Override
  public Map<String, String> check(PlcSettings settings) {
    return ModbusOptions.of(settings).faults();
  }

  @Override
  public Optional<String> check(PlcSettings settings, Point point) {
    try {
      ModbusAddress.of(point, ModbusOptions.of(settings));
      return Optional.empty();
    } catch (InvalidDataException e) {
      return Optional.of(e.cause());
    }
  }

  @Override
  public Optional<String> checkMemory(PlcSettings settings, Point start) {
    try {
      InvalidDataException.unless(
          ModbusAddress.of(start, ModbusOptions.of(settings)).table() == ModbusTable.HOLDING,
          "a block lies in holding registers, where its trigger can be reset");
      InvalidDataException.unless(
          PlcNumbers.width(start.type()) > 1,
          "a block in registers holds numbers of 16 bits or more, not a " + start.type());
      return Optional.empty();
    } catch (InvalidDataException e) {
      return Optional.of(e.cause());
    }
  }

  @Override
  public Session connect(PlcSettings settings, Session.Inbox inbox) throws PlcException {
    ModbusOptions options = ModbusOptions.of(settings);
    return new ModbusSession(
        new ModbusUnit(
            FramedSocket.open(options.url(), ModbusUnit.FRAMING, settings.timeout()),
            options.unitId()),
        options);
  }
}
