package org.archivar.launcher;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The main class of the server's process. It runs Payara Micro, and shuts it down cleanly when its
 * standard input closes: when the launcher says so, or has died. That works on Windows too, which
 * has no SIGTERM. It uses nothing but the JDK, since the server's class path has none of our
 * libraries.
 */
public final class ServerMain {
  static final String KEY_STORE_PASSWORD = "ARCHIVAR_KEY_STORE_PASSWORD";

  private ServerMain() {}

  public static void main(String[] arguments) throws ReflectiveOperationException, IOException {
    Thread watcher = new Thread(ServerMain::awaitLauncher, "archivar-launcher-watch");
    watcher.setDaemon(true);
    watcher.start();
    String password = System.getenv(KEY_STORE_PASSWORD);
    if (password != null) {
      System.setProperty("javax.net.ssl.keyStorePassword", password);
    }
    try {
      Class.forName("fish.payara.micro.PayaraMicro")
          .getMethod("main", String[].class)
          .invoke(null, (Object) arguments);
    } finally {
      Files.createFile(Path.of(System.getProperty("archivar.booted")));
    }
  }

  @SuppressWarnings("SystemExitOutsideMain")
  private static void awaitLauncher() {
    try {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      System.err.println("The launcher is gone: " + e);
    }
    System.exit(0);
  }
}
