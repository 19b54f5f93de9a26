package io.cutpoint.internal.cli;

import static java.util.stream.Collectors.joining;

import com.google.gson.JsonObject;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.json.ModelWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the page saves: a model, and the edits that lead to it. */
record EditorFiles(Path model, Path edits) {
  /**
   * Those that the flags name, or else new files beside the model. Both must be writable now.
   *
   * @param inputs the files of rows, which neither may be
   */
  static EditorFiles of(
      Path opened,
      @Nullable Path out,
      @Nullable Path editsOut,
      List<@Nullable Path> inputs,
      Console console)
      throws IOException {
    if (OutputFile.isStandardOutput(out)
        || OutputFile.isStandardOutput(editsOut)
        || (out == null && Console.isStandardStream(opened))) {
      throw new Misuse("the page saves to files; name one with --out");
    }
    Path model = out == null ? beside(opened, ".edited.json") : out;
    Path edits = editsOut == null ? beside(model, ".edits.json") : editsOut;
    if (out == null && Files.exists(model)) {
      throw new Misuse(
          model + " exists; edit that to go on with it, or say where to save with --out");
    }
    OutputFile.requireDifferent(edits, model);
    OutputFile.requireDifferent(edits, opened);
    for (Path output : List.of(model, edits)) {
      for (Path input : inputs) {
        OutputFile.requireDifferent(output, input);
      }
      OutputFile.open(output, console).close();
    }
    return new EditorFiles(model, edits);
  }

  private static Path beside(Path file, String ending) {
    return file.resolveSibling(
        String.valueOf(file.getFileName()).replaceFirst("(?i)\\.json$", "") + ending);
  }

  /** Neither file is replaced until both are written. A stop waits for this to end. */
  synchronized void save(BinModel edited, List<JsonObject> made, Console console)
      throws IOException {
    try (OutputFile modelFile = OutputFile.open(model, console);
        OutputFile editsFile = OutputFile.open(edits, console)) {
      modelFile.writer().append(ModelWriter.write(edited)).append('\n').flush();
      editsFile
          .writer()
          .write(made.stream().map(edit -> "\n  " + edit).collect(joining(",", "[", "\n]\n")));
      editsFile.commit();
      modelFile.commit();
    }
  }

  @Override
  public String toString() {
    return model + " and " + edits;
  }
}
