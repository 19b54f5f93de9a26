package io.cutpoint.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;

/**
 * The scripts in src/test/python. Without an interpreter that has their packages, starting one
 * skips.
 */
public final class Python {
  private static final String VARIABLE = "CUTPOINT_TEST_PYTHON";

  private Python() {}

  public static Process start(String script) throws IOException {
    String python = System.getenv(VARIABLE);
    assumeTrue(python != null, VARIABLE + " is not set; scripts/test sets it");
    return new ProcessBuilder(python, "src/test/python/" + script)
        .redirectError(ProcessBuilder.Redirect.INHERIT)
        .start();
  }
}
