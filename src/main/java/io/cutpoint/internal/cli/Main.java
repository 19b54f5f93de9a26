package io.cutpoint.internal.cli;

import io.cutpoint.CutpointException;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses the arguments, runs a subcommand, and turns any failure into one message. */
@Command(
    name = "cutpoint",
    description = "Bins the columns of a file or table, and applies the bins.",
    synopsisSubcommandLabel = "COMMAND",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    abbreviateSynopsis = true,
    sortOptions = false,
    usageHelpWidth = 100,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:done",
      "1:the work failed",
      "2:the arguments are wrong",
      "3:validate found a figure beyond its limit"
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  cutpoint build loans.csv --target defaulted --out model.json --report report.html",
      "  cutpoint score model.json applications.csv --out scored.csv",
      "  cutpoint COMMAND --help"
    })
public final class Main {
  static final int FAILED = 1;
  static final int MISUSED = 2;
  static final int THRESHOLD_BREACHED = 3;

  /** What a shell reports for a command whose reader has gone, as after {@code | head}. */
  private static final int BROKEN_PIPE = 141;

  private static final Pattern LEADING_SQL_COMMENT = Pattern.compile("--[^=\\n]*?\\s.*?\\n|--\\n");

  private static final List<Map.Entry<String, Function<Console, Object>>> SUBCOMMANDS =
      List.of(
          Map.entry("build", BuildCommand::new),
          Map.entry("fit", FitCommand::new),
          Map.entry("validate", ValidateCommand::new),
          Map.entry("edit", EditCommand::new),
          Map.entry("score", ScoreCommand::new),
          Map.entry("export", ExportCommand::new),
          Map.entry("report", ReportCommand::new),
          Map.entry("sql", SqlCommand::new),
          Map.entry("install", InstallCommand::new));

  private Main() {}

  public static void main(String[] args) {
    System.exit(run(Console.system(), args));
  }

  static int run(Console console, String... args) {
    console.hideSecretsIn(args);
    try {
      int code = commandLine(console, args).execute(protectSql(args));
      if (code == 0) {
        console.out().flush();
      }
      return code;
    } catch (IOException | CutpointException | OutOfMemoryError | StackOverflowError e) {
      return fail(console, e);
    }
  }

  static CommandLine commandLine(Console console, String[] args) {
    CommandLine root = new CommandLine(new Main());
    root.getCommandSpec().version("cutpoint " + version());
    // Reflecting on a subcommand takes a noticeable time, so only the one that runs is built.
    String named = args.length == 0 ? "" : args[0];
    boolean known = SUBCOMMANDS.stream().anyMatch(command -> command.getKey().equals(named));
    for (Map.Entry<String, Function<Console, Object>> command : SUBCOMMANDS) {
      if (!known || command.getKey().equals(named)) {
        root.addSubcommand(command.getKey(), command.getValue().apply(console));
      }
    }
    if (!known) {
      root.addSubcommand(new CommandLine.HelpCommand());
    }
    return root.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(new PrintWriter(console.out()))
        .setParameterExceptionHandler((e, ignored) -> misuse(console, e))
        .setExecutionExceptionHandler(
            (e, command, parsed) ->
                e instanceof Misuse
                    ? misuse(console, new ParameterException(command, e.getMessage()))
                    : fail(console, e));
  }

  /** SQL that starts with a comment would be taken for a flag. */
  private static String[] protectSql(String[] args) {
    return Arrays.stream(args)
        .map(arg -> LEADING_SQL_COMMENT.matcher(arg).lookingAt() ? " " + arg : arg)
        .toArray(String[]::new);
  }

  private static int misuse(Console console, ParameterException e) {
    CommandLine command = e.getCommandLine();
    String message = String.valueOf(e.getMessage());
    if (e instanceof UnmatchedArgumentException unmatched) {
      // The words after an unknown flag may be a password.
      message = "unknown argument " + unmatched.getUnmatched().get(0).replaceFirst("=.*", "");
      if (new File(unmatched.getUnmatched().get(0)).isFile()) {
        message +=
            " (to read several Parquet files, name their folder or put the pattern in quotes)";
      }
      List<String> near = unmatched.getSuggestions();
      message += near.isEmpty() ? "" : " (did you mean " + String.join(" or ", near) + "?)";
    } else if (command.getParent() == null) {
      command.usage(console.err());
      return MISUSED;
    }
    console.error(message + "; see " + command.getCommandSpec().qualifiedName() + " --help");
    return MISUSED;
  }

  private static int fail(Console console, Throwable failure) {
    if (Failures.isBrokenPipe(failure)) {
      return BROKEN_PIPE;
    }
    console.error(Failures.describe(failure));
    if (console.env("CUTPOINT_DEBUG") != null) {
      console.trace(failure);
    }
    return FAILED;
  }

  private static String version() {
    String version = Main.class.getPackage().getImplementationVersion();
    return version == null ? "(unpackaged)" : version;
  }
}
