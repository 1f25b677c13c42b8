package org.archivar.connector.modbus;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import org.archivar.connector.api.PlcException;
import org.archivar.connector.api.PlcValue;
import org.archivar.connector.api.Point;
import org.archivar.connector.driver.BlockPoller;
import org.archivar.connector.driver.InvalidDataException;
import org.archivar.connector.driver.MemorySpan;
import org.archivar.connector.driver.Readings;
import org.archivar.connector.driver.RefusedRequestException;
import org.archivar.connector.driver.Session;

/** One TCP connection to a Modbus unit. */
final class ModbusSession implements Session, BlockPoller.Source {
  private final ModbusUnit unit;
  private final ModbusOptions options;
  private final BlockPoller blocks = new BlockPoller(this);

  ModbusSession(ModbusUnit unit, ModbusOptions options) {
    this.unit = unit;
    this.options = options;
  }

  @Override
  public ModbusAddress locate(Point point) throws InvalidDataException {
    return ModbusAddress.of(point, options);
  }

  @Override
  public byte[] fetch(MemorySpan span) throws PlcException, RefusedRequestException {
    return unit.read(span);
  }

  @Override
  public int limit(int area) {
    return ModbusTable.of(area).hasBits() ? 2_000 : 125;
  }

  @Override
  public int gap(int area) {
    return options.maxGap();
  }

  @Override
  public Readings read(List<Point> points) throws PlcException {
    return blocks.read(points);
  }

  @Override
  public byte[] readMemory(Point start, int length) throws PlcException {
    try {
      ModbusAddress address = locate(start);
      int registers = Math.min((length + 1) / 2, ModbusTable.SIZE - address.start());
      byte[] memory =
          address
              .order()
              .reorder(
                  blocks.readMemory(
                      new MemorySpan(address.table().area(), address.start(), registers)));
      return Arrays.copyOf(memory, Math.min(length, memory.length));
    } catch (InvalidDataException e) {
      throw e.rejected();
    }
  }

  @Override
  public void write(Point point, PlcValue value) throws PlcException {
    try {
      ModbusAddress address = locate(point);
      InvalidDataException.unless(
          address.table().isWritable(), "discrete inputs and input registers can only be read");
      if (address.table().hasBits()) {
        unit.writeCoil(address.start(), value.bits() != 0);
      } else if (address.bit() == ModbusAddress.WHOLE) {
        writeRegisters(address.start(), address.encode(value));
      } else {
        writeBit(address, value.bits() != 0);
      }
    } catch (InvalidDataException e) {
      throw e.rejected();
    } catch (RefusedRequestException e) {
      throw e.rejected();
    }
  }

  /** Takes the lock, so that this write never falls between the reading and rewriting of a bit. */
  private synchronized void writeRegisters(int start, byte[] registers)
      throws PlcException, RefusedRequestException {
    unit.writeRegisters(start, registers);
  }

  private synchronized void writeBit(ModbusAddress address, boolean on)
      throws PlcException, RefusedRequestException, InvalidDataException {
    int mask = ByteBuffer.wrap(address.encode(new PlcValue(1, null))).getChar();
    if (options.rewritesBits()) {
      ByteBuffer register = ByteBuffer.wrap(unit.read(address.span()));
      int before = register.getChar(0);
      writeRegisters(
          address.start(),
          register.putChar(0, (char) (on ? before | mask : before & ~mask)).array());
      return;
    }
    try {
      unit.writeBits(address.start(), mask, on);
    } catch (RefusedRequestException e) {
      InvalidDataException.unless(
          e.kind() != RefusedRequestException.Kind.UNSUPPORTED,
          "the device cannot write one bit of a register (function 22); set bitWrite: rewrite if it"
              + " never changes the other bits itself");
      throw e;
    }
  }

  @Override
  public OptionalLong probe() throws PlcException {
    try {
      if (!unit.connection().hasJustAnswered()) {
        unit.read(options.probe());
      }
      return OptionalLong.empty();
    } catch (RefusedRequestException alsoAnAnswer) {
      return OptionalLong.empty();
    }
  }

  @Override
  public void close() {
    unit.connection().close();
  }
}
