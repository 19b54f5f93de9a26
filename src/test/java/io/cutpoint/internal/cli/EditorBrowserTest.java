package io.cutpoint.internal.cli;

import static io.cutpoint.internal.cli.Run.LOANS;
import static io.cutpoint.internal.cli.Run.cutpoint;
import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.testing.Chromium;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Works in the editor as a modeller does, with Chromium's mouse and keyboard. */
@Tag("slow")
class EditorBrowserTest {
  private static final String MARKUP = "</title></svg><img src=x onerror=alert(1)>&lt;'";
  private static final String LABELS = "tr[id] td.name";

  @TempDir Path folder;
  private Chromium browser;
  private RunningEditor editor;
  private Path model;
  private Path saved;

  @BeforeEach
  void start() {
    browser = new Chromium();
    model = folder.resolve("model.json");
    saved = folder.resolve("model.edited.json");
  }

  @AfterEach
  void stop() {
    if (editor != null) {
      editor.close();
    }
    if (browser != null) {
      List<String> console = browser.log("browser");
      browser.close();
      assertThat(console).as("errors of the page").allMatch(line -> line.contains("status of 422"));
    }
  }

  private void open(Object... args) {
    editor = new RunningEditor(Stream.concat(Stream.of(model), Stream.of(args)).toArray());
    browser.driver.get(editor.address.toString());
    browser.settle();
  }

  private void openLoans() {
    cutpoint(
            "build",
            LOANS,
            "--target",
            "defaulted",
            "--holdout",
            0.3,
            "--options",
            EditorSessionTest.SPECIAL,
            "--out",
            model)
        .ok();
    open(LOANS, "--holdout", 0.3);
  }

  private void click(String selector) {
    browser.element(selector).click();
    browser.settle();
  }

  private void press(CharSequence... keys) {
    browser.input().sendKeys(keys).perform();
    browser.settle();
  }

  private void control(String key) {
    browser.input().keyDown(Keys.CONTROL).sendKeys(key).keyUp(Keys.CONTROL).perform();
    browser.settle();
  }

  private String focus() {
    return browser.driver.switchTo().activeElement().getDomAttribute("id");
  }

  private void tabTo(String id) {
    for (int presses = 0; !id.equals(focus()); presses++) {
      assertThat(presses).as("presses of Tab to reach " + id).isLessThan(200);
      browser.input().sendKeys(Keys.TAB).perform();
    }
  }

  private List<String> edits() {
    return browser.texts("#history li");
  }

  private void awaitEdits(int count) {
    browser.await(count + " edits", () -> edits().size() == count);
    browser.settle();
  }

  private String points(int bin) {
    return browser.element("#points-" + bin).getDomProperty("value");
  }

  @Test
  void dragMergeRegroupUndoRefitSaveAndScore() throws IOException {
    openLoans();
    String giniBefore = browser.text("#gini-test");
    List<String> fitted = browser.texts(LABELS);
    String rows = browser.text("#bin-1 td:nth-child(3)");

    browser.input().clickAndHold(browser.element("#cut-1 .label")).moveByOffset(-14, 0).perform();
    browser.await("the preview", () -> !browser.text("#bin-1 td:nth-child(3)").equals(rows));
    assertThat(edits()).isEmpty();
    browser.input().release().perform();
    awaitEdits(1);
    String cut = browser.text("#cut-1");
    assertThat(browser.texts(LABELS).get(0))
        .isEqualTo("(-inf, " + cut + ")")
        .isNotEqualTo(fitted.get(0));
    assertThat(browser.text("#stale")).contains("stale");
    assertThat(browser.texts(".points")).isEmpty();

    click("#merge-4");
    assertThat(browser.texts(LABELS)).hasSize(fitted.size() - 1);
    browser.input().doubleClick(browser.element("#cut-5 .label")).perform();
    awaitEdits(3);
    browser.input().moveToElement(browser.element(".chart"), 200, 0).doubleClick().perform();
    awaitEdits(4);
    assertThat(edits().get(0)).contains("Split");

    click("#show-purpose");
    browser
        .input()
        .clickAndHold(browser.element("#category-renovation"))
        .moveByOffset(10, 0)
        .moveToElement(browser.element("#bin-1"))
        .moveByOffset(2, 0)
        .release()
        .perform();
    awaitEdits(5);
    assertThat(browser.text("#bin-1")).contains("renovation");
    List<String> regrouped = browser.texts(LABELS);
    click("#category-consolidation");
    click("#category-renovation");
    click("#move");
    assertThat(browser.texts(LABELS)).isNotEqualTo(regrouped);
    click("#undo");
    assertThat(browser.texts(LABELS)).isEqualTo(regrouped);

    click("#use-region");
    // The note is kept on leaving its field, and the click that left it still counts.
    browser.element("#note").sendKeys("not allowed in pricing");
    browser.input().clickAndHold(browser.element("#refit")).pause(300).release().perform();
    awaitEdits(7);
    assertThat(browser.texts("#stale")).isEmpty();
    assertThat(browser.text("#gini-test")).matches("0\\.\\d{3}").isNotEqualTo(giniBefore);
    click("#show-income");
    double shown = Double.parseDouble(points(1));
    click("#save");
    assertThat(browser.text("#unsaved")).isEmpty();

    assertThat(saved).content().contains("not allowed in pricing");
    List<List<String>> scored = cutpoint("score", saved, LOANS, "--outputs", "points").rows();
    int column = scored.get(0).indexOf("income_points");
    assertThat(scored.get(0)).doesNotContain("region_points");
    assertThat(scored.subList(1, scored.size()))
        .allSatisfy(
            row -> {
              boolean inFirstBin =
                  !row.get(3).isEmpty() && Double.parseDouble(row.get(3)) < Double.parseDouble(cut);
              assertThat(Math.abs(Double.parseDouble(row.get(column)) - shown) <= 0.05)
                  .isEqualTo(inFirstBin);
            });
    assertThat(
            cutpoint(
                    "edit",
                    model,
                    LOANS,
                    "--holdout",
                    0.3,
                    "--apply",
                    folder.resolve("model.edited.edits.json"))
                .ok())
        .isEqualTo(Files.readString(saved));
  }

  @Test
  void everythingWorksByKeyboard() {
    openLoans();
    tabTo("show-income");
    press(Keys.ARROW_DOWN);
    assertThat(browser.text("main h2")).isEqualTo("months_since_delinquency");

    tabTo("cut-1");
    int cut = Integer.parseInt(browser.text("#cut-1"));
    press(Keys.ARROW_RIGHT, Keys.ESCAPE, Keys.ARROW_RIGHT, Keys.ARROW_RIGHT, Keys.ENTER);
    assertThat(edits()).singleElement().asString().contains("at " + cut + " to " + (cut + 2));
    assertThat(focus()).isEqualTo("cut-1");
    press(Keys.DELETE);
    assertThat(edits().get(0)).contains("Merged");
    control("z");
    assertThat(edits()).hasSize(1);
    control("y");

    tabTo("split");
    press("soon", Keys.ENTER);
    assertThat(browser.text("#status.failed")).contains("\"soon\" is not a number");
    press("80", Keys.ENTER);
    assertThat(browser.texts(LABELS)).contains("[80, inf)");
    assertThat(browser.text("#broken")).contains("trend");
    tabTo("place-Never");
    press(Keys.ARROW_DOWN, Keys.ARROW_DOWN, Keys.ENTER);
    assertThat(edits()).hasSize(4);
    assertThat(browser.texts(LABELS).get(0)).endsWith("+ Never");
    tabTo("max_n_bins");
    press("3", Keys.ENTER);
    assertThat(browser.texts(".cut")).hasSize(2);
    assertThat(browser.texts("#broken p")).isEmpty();

    tabTo("show-months_since_delinquency");
    while (!focus().equals("show-purpose")) {
      press(Keys.ARROW_DOWN);
    }
    tabTo("search");
    press("reno", Keys.TAB, Keys.ENTER, Keys.TAB, Keys.ENTER);
    assertThat(edits().get(0)).contains("renovation", "a new bin");
    tabTo("use-purpose");
    press(Keys.SPACE);
    assertThat(edits().get(0)).contains("Dropped");
    press(Keys.SPACE);
    tabTo("refit");
    press(Keys.ENTER);
    tabTo("points-1");
    press("99");
    control("s");
    assertThat(saved).content().contains("Changed the points");
    assertThat(Double.parseDouble(points(1))).isEqualTo(99);
  }

  @Test
  void leavingWarnsOnlyOfUnsavedEdits() {
    openLoans();
    click("#merge-1");
    assertThat(reloadWarns()).isTrue();
    assertThat(edits()).hasSize(1);
    browser.element("#quit").click();
    browser.driver.switchTo().alert().dismiss();
    click("#save");
    assertThat(reloadWarns()).isFalse();
    browser.element("#quit").click();
    assertThat(editor.ended().code()).isZero();
    browser.await("the last words", () -> browser.text("body").contains("has stopped"));
  }

  /** The driver answers that dialog itself, so only the browser's events tell of it. */
  private boolean reloadWarns() {
    browser.driver.navigate().refresh();
    browser.settle();
    return browser.log("performance").stream()
        .anyMatch(
            event -> event.contains("javascriptDialogOpening") && event.contains("beforeunload"));
  }

  @Test
  void textFromTheDataStaysText() throws IOException {
    String rows =
        "%1$s,<b>\n%1$s,<b>\n%1$s,no\n__proto__,no\n__proto__,no\n__proto__,<b>\n"
            .formatted(MARKUP);
    Path csv = Files.writeString(folder.resolve("<i>.csv"), "x" + MARKUP + ",y\n" + rows.repeat(9));
    cutpoint("fit", csv, "--target", "y", "--event", "<b>", "--out", model).ok();
    open(csv);
    click("#bin-2 .chip");
    browser.element("#move-to").sendKeys("1");
    click("#move");
    browser.element("#note").sendKeys(MARKUP, Keys.ENTER);
    browser.settle();
    click("#bin-1 .chip");
    click("#move");
    assertThat(browser.text("main h2")).isEqualTo("x" + MARKUP);
    assertThat(browser.text("header")).contains("<i>.csv");
    assertThat(browser.text("#history q")).isEqualTo(MARKUP);
    assertThat(browser.text(".chart")).contains(MARKUP, "__proto__");
    assertThat(browser.texts("img, b, i, [onerror]")).isEmpty();
    assertThat(browser.log("performance"))
        .filteredOn(
            event ->
                event.contains("\"Network.requestWillBeSent\"") && event.contains("\"url\":\"http"))
        .isNotEmpty()
        .allMatch(event -> event.contains("\"url\":\"" + editor.address));
  }
}
