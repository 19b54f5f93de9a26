package io.cutpoint.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

class JarTest {
  @Test
  void noClassCanClashWithThoseOfSpark() throws IOException {
    try (ZipFile jar = new ZipFile(System.getProperty("cutpoint.spark.jar"))) {
      List<String> classes =
          jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")).toList();

      assertThat(classes)
          .contains("io/cutpoint/shaded/gson/Gson.class")
          .allMatch(name -> name.matches("(io/cutpoint|com/google/ortools|operations_research)/.*"))
          .noneMatch(name -> name.matches("io/cutpoint/(h2|internal/(cli|jdbc|postgres))/.*"));
    }
  }
}
