package io.cutpoint.internal.cli;

import io.cutpoint.compat.Release;
import io.cutpoint.compat.Result;
import io.cutpoint.compat.Transcript;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

@Tag("compat")
class ReleasedCommandsTest {
  /** Standard input, for the calls that score. */
  private static final String APPLICANTS =
      """
      income,debt_ratio,housing
      20890,0.143,own
      ,0.6,rent
      150000,0.05,houseboat
      43000,,mortgage
      """;

  @TempDir Path folder;

  @Test
  void commandsKeepTheirFlags() throws IOException {
    Release.assertAllStillHave("cli-flags.txt", syntax(Run.commands()));
  }

  @TestFactory
  Stream<DynamicTest> commandsKeepTheirOutput() throws IOException {
    return Release.all().stream()
        .flatMap(release -> Transcript.replay(release, "cli-results.txt", this::output));
  }

  private static List<String> syntax(CommandSpec command) {
    String name = command.qualifiedName();
    List<String> lines = new ArrayList<>(List.of(name));
    for (OptionSpec option : command.options()) {
      for (String flag : option.names()) {
        lines.add(name + " " + flag + values(option));
        // A flag that has come to repeat still works when it is given once.
        lines.add(name + " " + flag + values(option).replaceFirst(", repeats$", ""));
      }
    }
    command.positionalParameters().forEach(p -> lines.add(name + " #" + p.index() + values(p)));
    command.subcommands().values().forEach(sub -> lines.addAll(syntax(sub.getCommandSpec())));
    return lines;
  }

  private static String values(ArgSpec argument) {
    return " takes "
        + argument.arity()
        + (argument.isMultiValue() ? ", repeats" : "")
        + (argument.splitRegex().isEmpty() ? "" : ", splits at " + argument.splitRegex());
  }

  /**
   * Spaces part the arguments. {@code export} prints lines, and {@code edit} only has to succeed.
   */
  private Result output(String call) {
    Object[] args =
        Stream.of(call.split(" ", -1)).map(arg -> arg.replace("TMP", folder.toString())).toArray();
    Run run = Run.with(APPLICANTS, Map.of(), false, args);
    if (call.startsWith("edit")) {
      run.ok();
      return Result.of(List.of(), List.of());
    } else if (call.startsWith("export")) {
      return Result.of(List.of("line"), run.ok().lines().map(List::of).toList());
    }
    List<List<String>> rows = run.rows();
    return Result.of(
        rows.get(0),
        rows.stream().skip(1).map(row -> row.stream().map(this::typed).toList()).toList());
  }

  private Object typed(String field) {
    return field.matches("-?\\d+\\.\\d+([eE]-?\\d+)?") ? Double.valueOf(field) : field;
  }
}
