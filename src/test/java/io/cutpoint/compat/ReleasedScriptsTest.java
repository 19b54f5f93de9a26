package io.cutpoint.compat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("compat")
class ReleasedScriptsTest {
  /** Flyway refuses a changed migration, and an upgraded database never sees a changed script. */
  @Test
  void releasedScriptsNeverChange() throws IOException {
    List<String> checksums = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of("sql"))) {
      for (Path script : files.filter(file -> file.toString().endsWith(".sql")).toList()) {
        checksums.add(script + " " + Digest.of(Files.readAllBytes(script)));
      }
    }
    Release.assertAllStillHave("scripts.txt", checksums);
  }
}
