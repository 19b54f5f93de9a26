package io.cutpoint.internal.cli;

import io.cutpoint.CutpointException;
import io.cutpoint.Model;
import java.io.IOException;
import java.nio.file.Path;

/** Reads a saved model. */
final class ModelFile {
  static final String HELP = "A model's JSON, from fit --out or from SQL; - for standard input.";

  private ModelFile() {}

  static Model read(Path path, Console console) throws IOException {
    String text = console.read(path);
    try {
      return Model.fromJson(text);
    } catch (CutpointException e) {
      throw new CutpointException(e.reason(), path + ": " + e.getMessage(), e);
    }
  }
}
