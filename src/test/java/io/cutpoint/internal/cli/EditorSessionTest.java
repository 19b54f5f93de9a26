package io.cutpoint.internal.cli;

import static io.cutpoint.internal.cli.Run.LOANS;
import static io.cutpoint.internal.cli.Run.cutpoint;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.cutpoint.internal.model.BinModel;
import io.cutpoint.internal.model.ModelBin;
import io.cutpoint.internal.model.json.ModelReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Asks the editor what its page would, and holds the answers against the saved files. */
@Tag("slow")
class EditorSessionTest {
  static final String SPECIAL =
      "{\"per_column\": {\"months_since_delinquency\": {\"special_codes\": {\"Never\": -1}}}}";

  @TempDir Path folder;

  private Path model() {
    return folder.resolve("model.json");
  }

  private Path saved() {
    return folder.resolve("model.edited.json");
  }

  private void make(String command, Object... args) {
    cutpoint(Stream.concat(Stream.of(command, "--out", model()), Stream.of(args)).toArray()).ok();
  }

  private void assertReplays(Object... source) throws IOException {
    Stream<Object> replay =
        Stream.of("edit", model(), "--apply", folder.resolve("model.edited.edits.json"));
    assertThat(cutpoint(Stream.concat(replay, Stream.of(source)).toArray()).ok())
        .isEqualTo(Files.readString(saved()));
  }

  private static JsonObject table(JsonObject page) {
    return page.getAsJsonObject("variable").getAsJsonObject("table");
  }

  private static List<JsonObject> items(JsonObject holder, String key) {
    return holder.getAsJsonArray(key).asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  private static List<Double> column(JsonObject table, String key) {
    return items(table, "bins").stream().map(bin -> bin.get(key).getAsDouble()).toList();
  }

  private static double gini(JsonObject page, String sample) {
    return page.getAsJsonObject("ginis").get(sample).getAsDouble();
  }

  private static <T> T any(List<T> items, Random random) {
    return items.get(random.nextInt(items.size()));
  }

  /** An edit that some control of the page offers. */
  private static String offered(JsonObject page, Random random) {
    JsonObject table = table(page);
    JsonObject bin = any(items(table, "bins"), random);
    int index = bin.get("index").getAsInt();
    List<String> edits =
        new ArrayList<>(
            List.of(
                "drop: " + random.nextBoolean(),
                "merge: [%d, %d]".formatted(index, index + 1),
                "bin: %d, points: 40".formatted(index)));
    for (JsonObject apart : items(table, "apart")) {
      String kind = apart.get("kind").getAsString();
      edits.add(
          "%s: %s, to: %s"
              .formatted(
                  kind,
                  kind.equals("special") ? apart.get("label") : true,
                  any(List.of("1", "2", "own", "neutral"), random)));
    }
    items(bin, "categories")
        .forEach(
            category ->
                edits.add(
                    "categories: [%s], to: %s"
                        .formatted(category.get("name"), any(List.of("1", "2", "new"), random))));
    if (page.getAsJsonObject("variable").get("axis") instanceof JsonObject axis) {
      edits.add("split: " + bin.get("middle"));
      items(table, "cuts")
          .forEach(
              cut ->
                  edits.add(
                      "move: %s, to: %s"
                          .formatted(
                              cut.get("value"), any(items(axis, "stops"), random).get("value"))));
    }
    return "{edit: {variable: %s, %s}}".formatted(page.get("chosen"), any(edits, random));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void afterAnyWorkThePageShowsWhatIsSavedAndTheEditsReplayToIt(int seed) throws IOException {
    make(
        seed % 2 == 0 ? "fit" : "build",
        LOANS,
        "--target",
        "defaulted",
        "--holdout",
        0.3,
        "--options",
        SPECIAL);
    Random random = new Random(seed);
    List<String> names =
        List.of("income", "months_since_delinquency", "issue_month", "purpose", "region", "amount");
    try (RunningEditor editor = new RunningEditor(model(), LOANS, "--holdout", 0.3)) {
      for (int step = 0; step < 80; step++) {
        String chosen = "variable: " + any(names, random);
        JsonObject page = editor.ok("show", "{" + chosen + "}");
        JsonObject answer =
            switch (random.nextInt(16)) {
              case 0, 1 -> editor.ok("undo", "{}");
              case 2 -> editor.ok("redo", "{}");
              case 3 -> editor.ok("refit", "{}");
              case 4 -> editor.ok("save", "{}");
              case 5 -> editor.ask("note", "{note: because}");
              case 6 ->
                  editor.ok(
                      "rebin",
                      "{%s, options: {max_n_bins: %d}}".formatted(chosen, 2 + random.nextInt(4)));
              default -> editor.ask("edit", offered(page, random));
            };
        if (answer.has("refusal")) {
          assertThat(answer.get("refusal").getAsString()).doesNotContain("unexpected");
          assertThat(editor.ok("show", "{" + chosen + "}")).isEqualTo(page);
        }
      }
      List<JsonObject> shown =
          names.stream().map(name -> table(editor.ok("show", "{variable: " + name + "}"))).toList();
      assertThat(editor.ok("save", "{}").getAsJsonArray("edits")).hasSizeGreaterThan(10);
      BinModel model = ModelReader.read(Files.readString(saved()));
      for (int i = 0; i < names.size(); i++) {
        List<ModelBin> bins = model.variable(names.get(i)).bins();
        assertThat(column(shown.get(i), "n"))
            .isEqualTo(bins.stream().map(ModelBin::count).toList());
        assertThat(column(shown.get(i), "woe"))
            .isEqualTo(bins.stream().map(ModelBin::woe).toList());
      }
    }
    assertReplays(LOANS, "--holdout", 0.3);
  }

  @Test
  void estimatesKeepTheirBoundAndSavingMakesThemExact() throws IOException {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("x,w,y\n");
    double below = 0;
    for (int row = 0; row < 60_000; row++) {
      double x = random.nextGaussian();
      int weight = 1 + row % 3;
      below += x < -2.123 ? weight : 0;
      text.append(x + "," + weight + "," + (x + random.nextGaussian() > 1 ? "bad" : "good") + "\n");
    }
    Path csv = Files.writeString(folder.resolve("rows.csv"), text);
    make("fit", csv, "--target", "y", "--event", "bad", "--weight", "w");
    try (RunningEditor editor = new RunningEditor(model(), csv)) {
      JsonObject preview = editor.ok("preview", "{variable: x, edit: {split: -2.123}}");
      assertThat(editor.ok("show", "{}").get("unsaved").getAsBoolean()).isFalse();
      JsonObject estimated = table(editor.edit("{split: -2.123}"));
      assertThat(estimated).isEqualTo(preview);
      double error = estimated.get("error").getAsDouble();
      assertThat(error).isBetween(1.0, 1200.0);
      assertThat(column(estimated, "n").get(0)).isCloseTo(below, within(error));
      assertThat(estimated.get("broken").toString())
          .contains("bin 1 has no events", "min_bin_size");

      JsonObject exact = table(editor.ok("save", "{}"));
      assertThat(exact.get("error").getAsDouble()).isZero();
      assertThat(column(exact, "n").get(0)).isEqualTo(below);
    }
    assertReplays(csv);
  }

  @Test
  void aTableIsEditedAndItsGinisAreThoseOfValidate() throws IOException {
    String url = "jdbc:h2:" + folder.resolve("db");
    cutpoint("install", "--url", url).ok();
    cutpoint(
            "sql",
            "--url",
            url,
            "--load",
            "loans=" + LOANS,
            "CREATE TABLE dev AS SELECT * FROM loans WHERE id <= 3000; CREATE TABLE later AS SELECT * FROM loans WHERE id > 3000")
        .ok();
    make("build", "--url", url, "--table", "dev", "--target", "defaulted");
    JsonObject page;
    try (RunningEditor editor =
        new RunningEditor(model(), "--url", url, "--table", "dev", "--test-table", "later")) {
      double before = gini(editor.ok("show", "{}"), "test");
      assertThat(editor.edit("{variable: income, drop: true}").get("stale").getAsBoolean())
          .isTrue();
      assertThat(editor.ok("save", "{}").get("message").getAsString()).contains("no points until");
      assertThat(gini(editor.ok("refit", "{}"), "test")).isLessThan(before - 0.02);
      page = editor.edit("{variable: purpose, bin: 1, points: 0}");
      editor.ok("save", "{}");
    }
    for (Map.Entry<String, String> sample :
        Map.of("development", "dev", "test", "later").entrySet()) {
      List<String> figure =
          cutpoint(
                  "validate",
                  saved(),
                  "--url",
                  url,
                  "--table",
                  sample.getValue(),
                  "--target",
                  "defaulted",
                  "--format",
                  "csv")
              .rows()
              .stream()
              .filter(row -> row.contains("test") && row.contains("gini"))
              .findFirst()
              .orElseThrow();
      assertThat(gini(page, sample.getKey()))
          .isEqualTo(Double.parseDouble(figure.get(figure.size() - 1)));
    }
    assertReplays("--url", url, "--table", "dev");
  }

  @Test
  void otherRowsThanTheModelsAreWarnedOf() {
    make("build", LOANS, "--target", "defaulted");
    try (RunningEditor editor = new RunningEditor(model(), LOANS, "--holdout", 0.3)) {
      assertThat(editor.ok("show", "{}").get("warnings").toString())
          .contains("5,000 rows with 877 events then", "flatter");
    }
    try (RunningEditor editor = new RunningEditor(model(), LOANS, "--test", LOANS)) {
      JsonObject page = editor.ok("show", "{}");
      assertThat(page.getAsJsonArray("warnings")).isEmpty();
      assertThat(gini(page, "test")).isEqualTo(gini(page, "development"));
    }
  }

  @Test
  void binsWithoutATargetGetOneAndThenAScorecard() throws IOException {
    make("fit", LOANS, "--method", "quantile", "--columns", "income,purpose");
    assertThat(misuse(LOANS)).contains("--target");
    try (RunningEditor editor = new RunningEditor(model(), LOANS, "--target", "defaulted")) {
      assertThat(editor.ok("show", "{}").getAsJsonArray("warnings")).isEmpty();
      assertThat(
              editor
                  .ask("rebin", "{variable: income, options: {min_n_bins: 3, min_bin_size: 0.4}}")
                  .get("refusal")
                  .getAsString())
          .contains("no binning meets");
      editor.ok("rebin", "{variable: income, options: {max_n_bins: 4}}");
      assertThat(gini(editor.ok("refit", "{}"), "development")).isGreaterThan(0.3);
      editor.ok("save", "{}");
    }
    assertReplays(LOANS, "--target", "defaulted");
  }

  @Test
  void aPageThatHasFallenBehindChangesNothing() {
    make("fit", LOANS, "--target", "defaulted");
    try (RunningEditor editor = new RunningEditor(model(), LOANS)) {
      editor.edit("{variable: age, merge: [1, 2]}");
      assertThat(
              editor
                  .ask("edit", "{revision: 0, edit: {variable: age, merge: [1, 2]}}")
                  .get("refusal")
                  .getAsString())
          .contains("changed meanwhile");
      assertThat(editor.ok("undo", "{}").get("unsaved").getAsBoolean()).isFalse();
      assertThat(editor.ok("redo", "{}").get("chosen").getAsString()).isEqualTo("age");
      editor.ok("quit", "{}");
      assertThat(editor.ended().code()).isZero();
      assertThat(editor.ended().err()).contains("not saved");
    }
    assertThat(saved()).doesNotExist();
  }

  @Test
  void aFailedSaveReplacesNothingAndLosesNoEdit() throws IOException {
    make("fit", LOANS, "--target", "defaulted");
    String original = Files.readString(model());
    Path lists = Files.createDirectory(folder.resolve("lists"));
    try (RunningEditor editor =
        new RunningEditor(
            model(), LOANS, "--out", model(), "--edits-out", lists.resolve("edits.json"))) {
      editor.edit("{variable: age, merge: [1, 2]}");
      Files.delete(lists);
      assertThat(editor.ask("save", "{}").get("refusal").getAsString()).contains("does not exist");
      assertThat(model()).hasContent(original);
      assertThat(folder.toFile().list()).containsExactly("model.json");
      assertThat(editor.ok("show", "{}").get("unsaved").getAsBoolean()).isTrue();
      Files.createDirectory(lists);
      editor.ok("save", "{}");
      assertThat(model()).content().contains("Merged");
    }
  }

  @Test
  void wrongArgumentsAreRefusedBeforeAnyWork() throws IOException {
    make("fit", LOANS, "--target", "defaulted");
    assertThat(misuse()).contains("give the data");
    assertThat(misuse(LOANS, "--holdout", 0.3, "--test", LOANS)).contains("only one of");
    assertThat(misuse(LOANS, "--out", "-")).contains("saves to files");
    assertThat(misuse(LOANS, "--edits-out", model())).contains("named twice");
    assertThat(misuse(LOANS, "--port", -1)).contains("--port");
    assertThat(misuse(LOANS, "--apply", "edits.json")).contains("opens no page");
    Files.copy(model(), saved());
    assertThat(misuse(LOANS)).contains("model.edited.json exists");
  }

  private String misuse(Object... args) {
    return cutpoint(
            Stream.concat(Stream.of("edit", model(), "--no-open"), Stream.of(args)).toArray())
        .failure(2);
  }
}
