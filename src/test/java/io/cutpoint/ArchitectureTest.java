package io.cutpoint;

import static com.tngtech.archunit.base.DescribedPredicate.alwaysTrue;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.cutpoint.internal.targets.BinaryTarget;
import io.cutpoint.internal.targets.Tally;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.cutpoint");

  /** From the bottom up. The core ends with the catalogue of functions. */
  private static final List<String> LAYERS =
      List.of(
          "util",
          "data",
          "options",
          "solver",
          "targets",
          "sketch",
          "additive",
          "model",
          "scoring",
          "scan",
          "job",
          "binning",
          "performance",
          "scorecard",
          "validation",
          "edit",
          "dialect",
          "export",
          "function",
          "engine.pushdown",
          "engine.jdbc",
          "engine.postgres",
          "io",
          "engine.file",
          "report",
          "editor",
          "cli");

  static final List<String> BELOW_THE_TOP = LAYERS.subList(0, LAYERS.size() - 1);

  private static String[] packages(List<String> layers) {
    return layers.stream()
        .map(layer -> "io.cutpoint.internal." + layer + "..")
        .toArray(String[]::new);
  }

  private static String[] packages(String... layers) {
    return packages(List.of(layers));
  }

  @Test
  void everyInternalClassHasALayer() {
    noClasses()
        .that()
        .resideInAPackage("io.cutpoint.internal..")
        .should()
        .resideOutsideOfPackages(packages(LAYERS))
        .check(PRODUCT);
  }

  @ParameterizedTest
  @FieldSource("BELOW_THE_TOP")
  void aLayerUsesNoneAboveIt(String layer) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(layer))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(LAYERS.subList(LAYERS.indexOf(layer) + 1, LAYERS.size())))
        .check(PRODUCT);
  }

  /** The layers share the API's exception and its plain values. */
  @Test
  void packagesFormNoCycle() {
    slices()
        .matching("io.(**)")
        .should()
        .beFreeOfCycles()
        .ignoreDependency(
            alwaysTrue(),
            belongToAnyOf(CutpointException.class, Finding.class, Table.class, ScanMode.class))
        .check(PRODUCT);
  }

  @Test
  void theCoreImportsNoDatabase() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(LAYERS.subList(0, LAYERS.indexOf("engine.pushdown"))))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.cutpoint.h2..", "org.flywaydb..", "org.apache.spark..", "javax.sql..")
        .check(PRODUCT);
  }

  @Test
  void thePlumbingKnowsNoClassesOfATarget() {
    noClasses()
        .that()
        .resideInAnyPackage(packages("solver", "sketch", "dialect", "export", "engine", "io"))
        .should()
        .callMethod(Tally.class, "events")
        .orShould()
        .callMethod(Tally.class, "nonEvents")
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(BinaryTarget.class)
        .check(PRODUCT);
  }

  @Test
  void optionalLibrariesStayInTheirAdapters() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "io.cutpoint.h2..", "..internal.cli..", "..internal.io..", "..internal.report..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.h2..",
            "org.postgresql..",
            "picocli..",
            "de.siegmar..",
            "com.ibm.icu..",
            "org.dhatim..",
            "org.duckdb..",
            "com.epam..",
            "org.apache.commons.compress..",
            "ch.randelshofer..",
            "com.github.mustachejava..")
        .check(PRODUCT);
  }

  @Test
  void onlyTheCpSatClassesLoadOrTools() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.solver\\.CpSat.*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.ortools..")
        .check(PRODUCT);
  }

  @Test
  void noTwoSourceFilesShareAName() throws IOException {
    try (Stream<Path> core = Files.walk(Path.of("src/main/java"));
        Stream<Path> spark = Files.walk(Path.of("src/spark/main/java"))) {
      assertThat(
              Stream.concat(core, spark)
                  .map(path -> path.getFileName().toString())
                  .filter(name -> name.endsWith(".java") && !name.equals("package-info.java")))
          .isNotEmpty()
          .doesNotHaveDuplicates();
    }
  }
}
