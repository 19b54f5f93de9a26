package io.cutpoint.bench;

import io.cutpoint.internal.cli.RunningEditor;
import io.cutpoint.testing.Chromium;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Drags a cut in Chromium. Arguments: a CSV file of loans, a folder to work in, the number of
 * drags. Prints a line for each step: its name, then the milliseconds of each time that it ran.
 */
public final class EditorDrag {
  private static final int MOVES_PER_DRAG = 5;

  /** Times from the mouse's event to the end of the frame that shows the changed table. */
  private static final String STOPWATCH =
      """
      window.times = [];
      let started = 0;
      for (const type of ["pointermove", "pointerup"]) {
        addEventListener(type, (event) => { started = event.timeStamp; }, true);
      }
      new MutationObserver((changes) => {
        if (changes.some((change) => change.target.matches("main, .scroll"))) {
          requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - started)));
        }
      }).observe(document.querySelector("main"), { childList: true, subtree: true });
      """;

  private EditorDrag() {}

  public static void main(String[] arguments) {
    Path model = Path.of(arguments[1], "model.json");
    RunningEditor.run(
        "build", arguments[0], "--target", "defaulted", "--holdout", 0.3, "--out", model);
    long start = System.nanoTime();
    try (RunningEditor editor =
        new RunningEditor(model, arguments[0], "--holdout", 0.3, "--out", model)) {
      report("read the file and open", start);
      try (Chromium browser = new Chromium()) {
        browser.driver.get(editor.address.toString());
        browser.settle();
        browser.element("#show-income").click();
        browser.settle();
        drag(browser, Integer.parseInt(arguments[2]));
        for (String button : List.of("refit", "save")) {
          start = System.nanoTime();
          browser.element("#" + button).click();
          browser.settle();
          report(button, start);
        }
      }
    }
  }

  private static void drag(Chromium browser, int drags) {
    String cut = roomiestCut(browser);
    browser.driver.executeScript(STOPWATCH);
    StringBuilder moves = new StringBuilder("move a cut");
    StringBuilder drops = new StringBuilder("let it go");
    for (int drag = 0; drag < drags; drag++) {
      browser.input().clickAndHold(browser.element(cut)).perform();
      for (int move = 0; move < MOVES_PER_DRAG; move++) {
        browser.input().moveByOffset(drag % 2 == 0 ? 12 : -12, 0).perform();
        moves.append('\t').append(nextTime(browser));
      }
      browser.input().release().perform();
      drops.append('\t').append(nextTime(browser));
    }
    System.out.println(moves + "\n" + drops);
  }

  /** Each move must reach another stop, or there would be no answer to wait for. */
  private static String roomiestCut(Chromium browser) {
    IntUnaryOperator x = number -> browser.element("#cut-" + number + " .grip").getRect().getX();
    int roomiest =
        IntStream.range(1, browser.texts(".cut").size())
            .boxed()
            .max(Comparator.comparingInt(number -> x.applyAsInt(number + 1) - x.applyAsInt(number)))
            .orElseThrow();
    return "#cut-" + roomiest + " .label";
  }

  private static Object nextTime(Chromium browser) {
    return browser.driver.executeAsyncScript(
        "const poll = () => times.length ? arguments[0](times.pop()) : setTimeout(poll, 20); poll();");
  }

  private static void report(String step, long start) {
    System.out.println(step + "\t" + (System.nanoTime() - start) / 1e6);
  }
}
