package org.archivar.launcher;

import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import org.archivar.core.base.Refusal;
import org.archivar.launcher.client.BackupCommand;
import org.archivar.launcher.client.ClientCommand;
import org.archivar.launcher.client.ConfigCommand;
import org.archivar.launcher.client.DiscoverCommand;
import org.archivar.launcher.client.ExportCommand;
import org.archivar.launcher.client.ImportCommand;
import org.archivar.launcher.client.LotsCommand;
import org.archivar.launcher.client.QueryCommand;
import org.archivar.launcher.client.StartCommand;
import org.archivar.launcher.client.StatusCommand;
import org.archivar.launcher.client.StopCommand;
import org.archivar.launcher.offline.InspectCommand;
import org.archivar.launcher.offline.RestoreCommand;
import org.archivar.launcher.offline.VerifyCommand;
import org.archivar.launcher.terminal.ProcessContext;
import org.archivar.launcher.terminal.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/**
 * The entry point. Exit code 1 means a refusal or a failure, and 2 a wrong command line. The client
 * commands have further codes.
 */
@Command(
    name = "archivar",
    description = "Archivar, an open process historian.",
    mixinStandardHelpOptions = true,
    usageHelpWidth = 100,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Archivar.Version.class,
    subcommands = {
      DemoCommand.class,
      ServeCommand.class,
      StatusCommand.class,
      StartCommand.class,
      StopCommand.class,
      QueryCommand.class,
      LotsCommand.class,
      ImportCommand.class,
      ExportCommand.class,
      ConfigCommand.class,
      DiscoverCommand.class,
      BackupCommand.class,
      RestoreCommand.class,
      VerifyCommand.class,
      InspectCommand.class
    })
public final class Archivar {
  private Archivar() {}

  public static void main(String[] arguments) {
    // The libraries' logs are not for the terminal.
    java.util.logging.LogManager.getLogManager().reset();
    System.exit(run(ProcessContext.ofThisProcess(), arguments));
  }

  /** Runs one command, and returns its exit code. */
  static int run(ProcessContext context, String... arguments) {
    CommandLine commands = new CommandLine(new Archivar(), new CommandFactory(context));
    for (CommandLine each : commands.getSubcommands().values()) {
      if (each.getCommand() instanceof ClientCommand client) {
        client.complete(each.getCommandSpec());
      }
    }
    return commands
        .setOut(writerOn(context.out()))
        .setErr(writerOn(context.err()))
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
        .execute(arguments);
  }

  /** Leaves the encoding to the stream, which knows that of the console. */
  private static PrintWriter writerOn(PrintStream stream) {
    return new PrintWriter(
        new Writer() {
          @Override
          public void write(char[] text, int from, int length) {
            stream.print(String.valueOf(text, from, length));
          }

          @Override
          public void flush() {
            stream.flush();
          }

          @Override
          public void close() {
            stream.flush();
          }
        },
        true);
  }

  /**
   * Prints the cause of a wrong command line without the command's help, which would push it off
   * the screen.
   */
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
