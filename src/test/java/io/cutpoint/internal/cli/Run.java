package io.cutpoint.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Model.CommandSpec;

/** What one command did. */
record Run(int code, String out, String err) {
  static final String LOANS = "examples/loans.csv";

  /** Runs {@code cutpoint} in this JVM. */
  static Run cutpoint(Object... args) {
    return with("", Map.of(), false, args);
  }

  static Run with(String input, Map<String, String> env, boolean terminal, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Console console =
        new Console(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err, env, terminal);
    int code = Main.run(console, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Run(code, out.toString(), err.toString());
  }

  /** picocli's model of {@code cutpoint} and all its subcommands. */
  static CommandSpec commands() {
    StringWriter unused = new StringWriter();
    Console console = new Console(InputStream.nullInputStream(), unused, unused, Map.of(), false);
    return Main.commandLine(console, new String[0]).getCommandSpec();
  }

  /** Runs a program in a folder. */
  static Run process(Path folder, Map<String, String> env, Object... command) {
    try {
      Path out = Files.createTempFile(folder, "out", null);
      Path err = Files.createTempFile(folder, "err", null);
      ProcessBuilder builder =
          new ProcessBuilder(Arrays.stream(command).map(String::valueOf).toList())
              .directory(folder.toFile())
              .redirectOutput(out.toFile())
              .redirectError(err.toFile());
      builder.environment().putAll(env);
      Process process = builder.start();
      if (!process.waitFor(10, TimeUnit.MINUTES)) {
        process.destroyForcibly();
      }
      return new Run(process.waitFor(), Files.readString(out), Files.readString(err));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  /** The output of a command that must have succeeded. */
  String ok() {
    assertThat(code).as(err).isZero();
    return out;
  }

  /** The output as CSV, header included. */
  List<List<String>> rows() {
    return CsvReader.builder().ofCsvRecord(ok()).stream().map(CsvRecord::getFields).toList();
  }

  /** The one message of a command that must have ended with this code. */
  String failure(int expected) {
    assertThat(code).as(err).isEqualTo(expected);
    assertThat(err.lines().filter(line -> !line.startsWith("note: ")))
        .singleElement()
        .asString()
        .startsWith("cutpoint: ");
    return err;
  }
}
