package io.cutpoint.internal.cli;

import static io.cutpoint.internal.cli.Run.LOANS;
import static io.cutpoint.internal.cli.Run.cutpoint;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sends the editor's own server what no page of it would, byte by byte. */
class EditorGuardsTest {
  private static final String DROP =
      "{\"revision\": 0, \"edit\": {\"variable\": \"age\", \"drop\": true}}";
  private static final String JSON = "Content-Type: application/json";

  @TempDir static Path folder;
  private static RunningEditor editor;
  private static String root;
  private static String host;
  private static String origin;

  @BeforeAll
  static void start() {
    Path model = folder.resolve("model.json");
    cutpoint("fit", LOANS, "--target", "defaulted", "--columns", "age,income", "--out", model).ok();
    editor = new RunningEditor(model, LOANS, "--target", "defaulted");
    root = editor.address.getPath();
    host = "Host: " + editor.address.getAuthority();
    origin = "Origin: http://" + editor.address.getAuthority();
  }

  @AfterAll
  static void nothingWasEdited() {
    try (RunningEditor stopped = editor) {
      assertThat(stopped.ok("show", "{}").getAsJsonArray("edits")).isEmpty();
    }
  }

  private static String send(String line, String body, String... headers) throws IOException {
    try (Socket socket = new Socket(editor.address.getHost(), editor.address.getPort())) {
      String head =
          Stream.concat(
                  Stream.of(
                      line + " HTTP/1.1", "Connection: close", "Content-Length: " + body.length()),
                  Stream.of(headers))
              .collect(Collectors.joining("\r\n"));
      socket.getOutputStream().write((head + "\r\n\r\n" + body).getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  private static int status(String line, String body, String... headers) throws IOException {
    return Integer.parseInt(send(line, body, headers).substring(9, 12));
  }

  @Test
  void thePageComesFromLoopbackAndMayLoadNothingElse() throws IOException {
    assertThat(editor.address.toString()).matches("http://127\\.0\\.0\\.1:\\d+/[0-9a-f]{32}/");
    assertThat(send("GET " + root, "", host))
        .startsWith("HTTP/1.1 200")
        .contains("default-src 'none'", "frame-ancestors 'none'", "no-referrer", "nosniff")
        .doesNotContainIgnoringCase("Access-Control");
    assertThat(status("GET " + root + "main.js", "", "Host: localhost:" + editor.address.getPort()))
        .isEqualTo(200);
    assertThat(status("POST " + root + "show", "{}", host, origin, JSON)).isEqualTo(200);
  }

  @Test
  void eachRunHasItsOwnToken() throws IOException {
    try (RunningEditor other =
        new RunningEditor(folder.resolve("model.json"), LOANS, "--target", "defaulted")) {
      for (String wrong : List.of("/", other.address.getPath(), root.substring(0, 32) + "/")) {
        assertThat(status("GET " + wrong, "", host)).isEqualTo(403);
        assertThat(status("POST " + wrong + "edit", DROP, host, origin, JSON)).isEqualTo(403);
      }
    }
  }

  @Test
  void anotherHostIsRefused() throws IOException {
    String name = "other.invalid:" + editor.address.getPort();
    assertThat(status("GET " + root, "", "Host: " + name)).isEqualTo(403);
    assertThat(status("GET " + root, "")).isEqualTo(403);
    assertThat(status("GET " + root, "", host, "Host: " + name)).isEqualTo(403);
    assertThat(
            status("POST " + root + "edit", DROP, "Host: " + name, "Origin: http://" + name, JSON))
        .isEqualTo(403);
  }

  @Test
  void anotherOriginIsRefused() throws IOException {
    for (String other :
        List.of("Origin: http://other.invalid", "Origin: null", origin + "0", "Accept: */*")) {
      assertThat(status("POST " + root + "edit", DROP, host, other, JSON)).isEqualTo(403);
      assertThat(status("POST " + root + "quit", "{}", host, other, JSON)).isEqualTo(403);
    }
    assertThat(status("GET " + root, "", host, "Origin: http://other.invalid")).isEqualTo(403);
  }

  @Test
  void onlyPostedJsonOfABoundedSizeActs() throws IOException {
    String edit = root + "edit";
    assertThat(status("POST " + edit, DROP, host, origin, "Content-Type: text/plain"))
        .isEqualTo(415);
    assertThat(status("PUT " + edit, DROP, host, origin, JSON)).isEqualTo(405);
    assertThat(status("GET " + edit, DROP, host, origin, JSON)).isEqualTo(404);
    String largest = "{}" + " ".repeat((1 << 20) - 2);
    assertThat(status("POST " + root + "show", largest, host, origin, JSON)).isEqualTo(200);
    assertThat(status("POST " + root + "show", largest + " ", host, origin, JSON)).isEqualTo(413);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{\"variable\": 1}",
        "{\"a\":[[[[[[[[[[[[[[[[[[1]]]]]]]]]]]]]]]]]]}",
        "{\"revision\": 0}",
        "{\"revision\": 0, \"edit\": {}}"
      })
  void aMalformedRequestIsExplained(String body) throws IOException {
    assertThat(send("POST " + root + "edit", body, host, origin, JSON))
        .containsPattern("^HTTP/1.1 (409|422)")
        .contains("{\"refusal\":")
        .doesNotContain("Exception");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../report/report.css",
        "..%2Freport%2Freport.css",
        "%2e%2e/report/report.js",
        "/io/cutpoint/internal/report/report.css",
        "EditorServer.class",
        "model.json",
        "absent.js"
      })
  void noOtherFileIsServed(String path) throws IOException {
    assertThat(status("GET " + root + path, "", host)).isEqualTo(404);
  }

  @Test
  void aTakenPortIsExplained() {
    assertThat(
            cutpoint(
                    "edit",
                    folder.resolve("model.json"),
                    LOANS,
                    "--target",
                    "defaulted",
                    "--no-open",
                    "--port",
                    editor.address.getPort())
                .failure(1))
        .contains("cannot use port");
  }
}
