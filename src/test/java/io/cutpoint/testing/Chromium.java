package io.cutpoint.testing;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium with a real mouse and keyboard. It can reach no host but this one. */
public final class Chromium implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  public final ChromeDriver driver;

  public Chromium() {
    ChromeOptions options = new ChromeOptions();
    options.setBinary(binary().toFile());
    options.addArguments(
        "--headless",
        "--no-sandbox",
        "--disable-gpu",
        "--disable-background-networking",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--window-size=1440,1040");
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    // With the driver named, Selenium does not try to download one.
    File executable = find("chromedriver").toFile();
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(executable).build(), options);
  }

  /** Skips the test if there is none. */
  public static Path binary() {
    return find("chromium", "chromium-browser", "google-chrome");
  }

  private static Path find(String... names) {
    return Stream.of(names)
        .flatMap(
            name ->
                Pattern.compile(File.pathSeparator)
                    .splitAsStream(System.getenv("PATH"))
                    .map(folder -> Path.of(folder, name)))
        .filter(Files::isExecutable)
        .findFirst()
        .orElseGet(() -> abort(names[0] + " is not installed"));
  }

  public WebElement element(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  /** The text of each element that matches, read at one moment. */
  public List<String> texts(String selector) {
    Object texts =
        driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])].map(each => each.textContent)",
            selector);
    return ((List<?>) Objects.requireNonNull(texts)).stream().map(String::valueOf).toList();
  }

  public String text(String selector) {
    return String.join("", texts(selector));
  }

  /** What a log has gained: "browser" is the console, and "performance" the browser's events. */
  public List<String> log(String name) {
    return driver.manage().logs().get(name).getAll().stream().map(LogEntry::getMessage).toList();
  }

  public Actions input() {
    return new Actions(driver, Duration.ZERO);
  }

  public void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() > deadline) {
        throw new AssertionError("waited in vain for " + what + " in:\n" + text("body"));
      }
      LockSupport.parkNanos(20_000_000);
    }
  }

  /** Waits until the page has no request under way. */
  public void settle() {
    await("the page to settle", () -> !texts("body[aria-busy=false]").isEmpty());
  }

  @Override
  public void close() {
    driver.quit();
  }
}
