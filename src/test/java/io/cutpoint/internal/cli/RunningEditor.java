package io.cutpoint.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.InputStream;
import java.io.StringWriter;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** {@code cutpoint edit} serving its page in this JVM, and a client that asks as the page does. */
public final class RunningEditor implements AutoCloseable {
  private final StringWriter err = new StringWriter();
  private final CompletableFuture<Integer> exit = new CompletableFuture<>();
  private final HttpClient client =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Thread thread;
  public final URI address;
  private int revision;

  /** Takes the arguments after {@code edit}. */
  public RunningEditor(Object... args) {
    CompletableFuture<String> printed = new CompletableFuture<>();
    StringWriter out =
        new StringWriter() {
          @Override
          public void flush() {
            printed.complete(toString().strip());
          }
        };
    Console console = new Console(InputStream.nullInputStream(), out, err, Map.of(), false);
    String[] all =
        Stream.concat(Stream.of("edit", "--no-open"), Arrays.stream(args))
            .map(String::valueOf)
            .toArray(String[]::new);
    thread = new Thread(() -> exit.complete(Main.run(console, all)));
    thread.start();
    CompletableFuture.anyOf(printed, exit).join();
    assertThat(printed).as(err.toString()).isDone();
    address = URI.create(printed.join());
  }

  /** Runs any other command, which must succeed. */
  public static void run(Object... args) {
    Run.cutpoint(args).ok();
  }

  /** The answer to a request, whose JSON may use single quotes. It may be a "refusal". */
  JsonObject ask(String action, String json) {
    JsonObject request = JsonParser.parseString(json).getAsJsonObject();
    if (!request.has("revision")) {
      request.addProperty("revision", revision);
    }
    HttpRequest post =
        HttpRequest.newBuilder(address.resolve(action))
            .header("Origin", "http://" + address.getAuthority())
            .header("Content-Type", "application/json")
            .POST(HttpRequest.BodyPublishers.ofString(request.toString()))
            .build();
    JsonObject answer =
        JsonParser.parseString(
                client.sendAsync(post, HttpResponse.BodyHandlers.ofString()).join().body())
            .getAsJsonObject();
    revision = answer.has("revision") ? answer.get("revision").getAsInt() : revision;
    return answer;
  }

  /** The answer to a request that must succeed. */
  JsonObject ok(String action, String json) {
    JsonObject answer = ask(action, json);
    assertThat(answer.get("refusal")).isNull();
    return answer;
  }

  JsonObject edit(String edit) {
    return ok("edit", "{edit: " + edit + "}");
  }

  /** Waits for the command to end. */
  Run ended() {
    return new Run(exit.join(), "", err.toString());
  }

  @Override
  public void close() {
    thread.interrupt();
    exit.join();
  }
}
