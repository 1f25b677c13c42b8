package org.archivar.launcher;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import org.archivar.core.base.Refusal;
import org.archivar.launcher.client.ClientCommand;
import org.archivar.launcher.client.Config;
import org.archivar.launcher.client.Discover;
import org.archivar.launcher.client.Export;
import org.archivar.launcher.client.Import;
import org.archivar.launcher.client.Lots;
import org.archivar.launcher.client.Query;
import org.archivar.launcher.client.Start;
import org.archivar.launcher.client.Status;
import org.archivar.launcher.client.Stop;
import org.archivar.launcher.client.TakeBackup;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/**
 * The entry point. Exit code 1 is a refusal or a failure, 2 a wrong command line; clients have
 * more.
 */
@Command(
    name = "archivar",
    description = "Archivar, an open process historian.",
    mixinStandardHelpOptions = true,
    usageHelpWidth = 100,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Archivar.Version.class,
    subcommands = {
      Demo.class,
      Serve.class,
      Status.class,
      Start.class,
      Stop.class,
      Query.class,
      Lots.class,
      Import.class,
      Export.class,
      Config.class,
      Discover.class,
      TakeBackup.class,
      Restore.class,
      Verify.class,
      Inspect.class
    })
public final class Archivar {
  private Archivar() {}

  public static void main(String[] arguments) {
    // The libraries' logs are not for the terminal.
    java.util.logging.LogManager.getLogManager().reset();
    CommandLine commands = new CommandLine(new Archivar());
    for (CommandLine each : commands.getSubcommands().values()) {
      if (each.getCommand() instanceof ClientCommand client) {
        client.complete(each.getCommandSpec());
      }
    }
    System.exit(
        commands
            .setExpandAtFiles(false)
            .setParameterExceptionHandler((wrong, all) -> explain(wrong))
            .setExecutionExceptionHandler(
                (failure, command, parsed) -> {
                  if (command.getCommand() instanceof ClientCommand client) {
                    return client.report(failure, describe(failure));
                  }
                  command.getErr().println("archivar: " + describe(failure));
                  return 1;
                })
            .execute(arguments));
  }

  /** A command's whole help would push the cause off the screen. */
  private static int explain(CommandLine.ParameterException wrong) {
    CommandLine command = wrong.getCommandLine();
    command.getErr().println("archivar: " + Terminal.plain(String.valueOf(wrong.getMessage())));
    if (!CommandLine.UnmatchedArgumentException.printSuggestions(wrong, command.getErr())
        && command.getParent() == null) {
      command.usage(command.getErr());
    } else {
      command.getErr().println("See " + command.getCommandSpec().qualifiedName() + " --help");
    }
    return CommandLine.ExitCode.USAGE;
  }

  private static String describe(Exception failure) {
    if (failure instanceof NoSuchFileException missing) {
      return missing.getFile() + " does not exist";
    }
    if (failure instanceof AccessDeniedException denied) {
      return "no permission for " + denied.getFile();
    }
    if (failure instanceof FileAlreadyExistsException file) {
      return file.getFile() + " is a file, not a folder";
    }
    return failure instanceof Refusal || failure instanceof IOException
        ? String.valueOf(failure.getMessage())
        : failure.toString();
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Archivar " + Archivar.class.getPackage().getImplementationVersion()};
    }
  }
}
