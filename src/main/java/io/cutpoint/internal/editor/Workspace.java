package io.cutpoint.internal.editor;

import com.google.gson.JsonObject;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.validation.Sample;
import java.util.List;

/** The rows and files that the command line named. Failures are {@code CutpointException}s. */
public interface Workspace {
  /** What is being edited, for people. */
  String subject();

  /** Applies edits with the development rows at hand, and counts those rows exactly. */
  BinModel apply(BinModel model, List<JsonObject> edits);

  boolean hasTestRows();

  /** How a model does on the test rows, which there must be. */
  Sample test(BinModel model);

  /**
   * Writes a model and the edits that lead to it.
   *
   * @return where they went, for people
   */
  String save(BinModel model, List<JsonObject> edits);
}
