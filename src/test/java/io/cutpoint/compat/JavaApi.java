package io.cutpoint.compat;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.config.Options;
import japicmp.model.JApiClass;
import japicmp.output.stdout.StdoutOutputGenerator;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compares a package with its recorded {@link ApiStubs}, through japicmp. */
public final class JavaApi {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  private final String name;
  private final Path classes;
  private final Path scratch;

  /** The package of this class, with an empty folder to work in. */
  public JavaApi(Class<?> member, Path scratch) throws Exception {
    this.name = member.getPackageName();
    this.classes = Path.of(member.getProtectionDomain().getCodeSource().getLocation().toURI());
    this.scratch = scratch;
  }

  /**
   * The newest recording holds all earlier ones, since it was compared with them when it was made.
   */
  public void assertKeepsReleases() throws Exception {
    String file = "api-" + name + ".txt";
    List<String> recorded = Release.newestOf(file);
    assertThat(recorded).as(file).isNotEmpty();
    assertKeeps(String.join("\n", recorded));
    if (Release.newest().isBeingRecorded()) {
      List<String> today = ApiStubs.of(name, topLevelClasses());
      Release.newest().write(file, today.equals(recorded) ? List.of() : today);
    }
  }

  void assertKeeps(String stubs) throws IOException {
    compile(stubs);
    JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
    options.getClassPathEntries().addAll(List.of(CLASS_PATH.split(File.pathSeparator, -1)));
    List<JApiClass> broken =
        new ArrayList<>(new JarArchiveComparator(options).compare(jar(scratch), jar(classes)));
    broken.removeIf(type -> type.isBinaryCompatible() && type.isSourceCompatible());
    if (!broken.isEmpty()) {
      Options report = Options.newDefault();
      report.setOutputOnlyModifications(true);
      throw new AssertionError(new StdoutOutputGenerator(report, broken).generate());
    }
  }

  private void compile(String stubs) {
    JavaFileObject source =
        new SimpleJavaFileObject(URI.create("string:///" + name), JavaFileObject.Kind.SOURCE) {
          @Override
          public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return stubs;
          }

          // One text holds all the public classes of the package.
          @Override
          public boolean isNameCompatible(String simpleName, JavaFileObject.Kind ofKind) {
            return !simpleName.endsWith("-info");
          }
        };
    List<String> flags = List.of("-proc:none", "-cp", CLASS_PATH, "-d", scratch.toString());
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .getTask(null, null, null, flags, null, List.of(source))
                .call())
        .as("the stubs of %s compile", name)
        .isTrue();
  }

  private JApiCmpArchive jar(Path root) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JarOutputStream jar = new JarOutputStream(bytes)) {
      for (Path file : classFiles(root)) {
        jar.putNextEntry(new JarEntry(root.relativize(file).toString()));
        Files.copy(file, jar);
      }
    }
    return new JApiCmpArchive(bytes.toByteArray(), "", root.toString());
  }

  private List<Class<?>> topLevelClasses() throws IOException, ClassNotFoundException {
    List<Class<?>> types = new ArrayList<>();
    for (Path file : classFiles(classes)) {
      String simpleName = file.getFileName().toString().replace(".class", "");
      if (simpleName.matches("\\w+") && !simpleName.equals("Internals")) {
        types.add(Class.forName(name + "." + simpleName));
      }
    }
    return types;
  }

  private List<Path> classFiles(Path root) throws IOException {
    try (Stream<Path> files = Files.list(root.resolve(name.replace('.', '/')))) {
      return files.filter(file -> file.toString().endsWith(".class")).toList();
    }
  }
}
