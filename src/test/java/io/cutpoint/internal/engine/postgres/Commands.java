package io.cutpoint.internal.engine.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;

/** Runs PostgreSQL's tools and the project's scripts. */
final class Commands {
  private Commands() {}

  /** The standard output of a command that must succeed. */
  static String run(Map<String, String> environment, String... command)
      throws IOException, InterruptedException {
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().putAll(environment);
    Process process = builder.start();
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as("the exit status of %s", command[0]).isZero();
    return output;
  }

  static String libpqUrl(String jdbcUrl) {
    return jdbcUrl.substring("jdbc:".length());
  }
}
