package org.archivar.benchmarks.server;

import java.io.OutputStream;
import java.time.Instant;
import java.util.concurrent.locks.LockSupport;
import org.archivar.demo.LoopbackServer;
import org.eclipse.milo.opcua.stack.core.types.builtin.DateTime;

/**
 * A {@link BusyPlc} in a process of its own, so that the soak can kill it. It prints the number of
 * each scan before it sends it, and ends with its input.
 */
public final class SoakPlc {
  private SoakPlc() {}

  /**
   * The arguments are the port, the number of variables, and the time of scan 0; a scan is a second
   * long.
   */
  public static void main(String[] arguments) throws Exception {
    java.util.logging.LogManager.getLogManager().reset();
    long origin = Long.parseLong(arguments[2]);
    BusyPlc plc =
        new LoopbackServer(Integer.parseInt(arguments[0]))
            .start(server -> new BusyPlc(server, Integer.parseInt(arguments[1])));
    Thread scanning =
        new Thread(
            () -> {
              while (true) {
                int scan = (int) ((System.currentTimeMillis() - origin) / 1000) + 1;
                long due = origin + scan * 1000L;
                while (System.currentTimeMillis() < due) {
                  LockSupport.parkUntil(due);
                }
                System.out.println("scan " + scan);
                plc.scan(scan, new DateTime(Instant.ofEpochMilli(due)));
              }
            });
    scanning.start();
    System.in.transferTo(OutputStream.nullOutputStream());
    System.exit(0);
  }
}
