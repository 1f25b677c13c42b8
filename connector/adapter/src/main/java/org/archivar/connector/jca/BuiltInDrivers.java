package org.archivar.connector.jca;

import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ForkJoinPool;
import org.archivar.connector.api.DriverDescription;
import org.archivar.connector.link.Drivers;
import org.archivar.connector.modbus.ModbusDriver;
import org.archivar.connector.nvl.NvlDriver;
import org.archivar.connector.opcua.OpcUaDriver;
import org.archivar.connector.s7.S7Driver;

/** The list of all drivers. A new driver needs its own package, and one line here. */
public final class BuiltInDrivers {
  private BuiltInDrivers() {}

  /** The console offers the drivers in this order. */
  static Drivers create(ExecutorService threads) {
    return new Drivers(
        List.of(
            new OpcUaDriver(threads), new ModbusDriver(), new S7Driver(), new NvlDriver(threads)));
  }

  /** For code that runs without a container, such as the test of the configuration's schemas. */
  public static List<DriverDescription> descriptions() {
    // No session is opened, so the pool is never used.
    return create(ForkJoinPool.commonPool()).descriptions();
  }
}
