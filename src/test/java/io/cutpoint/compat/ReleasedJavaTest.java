package io.cutpoint.compat;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import io.cutpoint.BinOptions;
import io.cutpoint.Model;
import io.cutpoint.Score;
import io.cutpoint.Sketch;
import io.cutpoint.h2.Aggregates;
import io.cutpoint.testing.Fixtures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

@Tag("compat")
class ReleasedJavaTest {
  @TempDir Path scratch;

  @Test
  void theLibraryKeepsItsApi() throws Exception {
    new JavaApi(Model.class, scratch).assertKeepsReleases();
  }

  @Test
  void whatH2DatabasesCallByNameRemains() throws Exception {
    new JavaApi(Aggregates.class, scratch).assertKeepsReleases();
  }

  @Test
  void aRemovedMethodIsNoticed() throws Exception {
    JavaApi api = new JavaApi(Model.class, scratch);
    String stubs =
        "package io.cutpoint; public final class Term { private Term() {} public native int gone(); }";

    assertThatThrownBy(() -> api.assertKeeps(stubs))
        .hasMessageContaining("REMOVED METHOD: PUBLIC(-) int gone()");
  }

  /** Here the rows come in one order, on which the bytes of some kinds depend. */
  @TestFactory
  Stream<DynamicTest> sketchesKeepTheirBytesAndBins() throws IOException {
    return Release.all().stream()
        .flatMap(release -> Transcript.replay(release, "java-sketches.txt", this::sketch));
  }

  @TestFactory
  Stream<DynamicTest> rowsKeepTheirScores() throws IOException {
    return Release.all().stream()
        .flatMap(release -> Transcript.replay(release, "java-scores.txt", this::score));
  }

  private Result sketch(String options) {
    Sketch sketch = Sketch.create(BinOptions.fromJson(options));
    for (Object[] row : Fixtures.rows().rows()) {
      sketch.add(row[0], row[2], (Integer) row[3]);
    }
    Model model = sketch.fit(BinOptions.NONE.with("max_n_bins", 3));
    return Result.of(List.of("bytes", "model"), List.of(List.of(sketch.toBytes(), model.toJson())));
  }

  private Result score(String row) {
    Map<String, Object> values = new Gson().fromJson(row, new TypeToken<Map<String, Object>>() {});
    Score score = Model.fromJson(Fixtures.model("scorecard")).score(values);
    return Result.of(
        List.of("points", "probability", "reasons"),
        List.of(List.of(score.points(), score.probability(), score.reasons())));
  }
}
