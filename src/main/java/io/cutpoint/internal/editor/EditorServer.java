package io.cutpoint.internal.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.cutpoint.CutpointException;
import io.cutpoint.internal.editor.RequestGuard.Refusal;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Json;
import java.io.IOException;
import java.io.InputStream;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Serves the page and its requests on the loopback address. */
public final class EditorServer implements AutoCloseable {
  private static final int THREADS = 4;
  private static final Gson GSON = new GsonBuilder().serializeNulls().create();

  /** No slash or second dot passes, so only the page's own resources can be named. */
  private static final Pattern RESOURCE = Pattern.compile("[a-z]+\\.(html|css|js)");

  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:;"
          + " base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'";

  static {
    // The JDK reads these once. Without the first, each answer of a drag waits 40 ms for an ACK.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    System.setProperty("sun.net.httpserver.maxReqTime", "30");
    System.setProperty("sun.net.httpserver.maxReqHeaderSize", "65536");
    System.setProperty("jdk.httpserver.maxConnections", "64");
  }

  private final PageRequests requests;
  private final HttpServer server;
  private final RequestGuard guard;
  private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
  private final CountDownLatch quit = new CountDownLatch(1);

  /**
   * Starts serving.
   *
   * @param port 0 for any that is free
   */
  public EditorServer(EditSession session, int port) throws IOException {
    requests = new PageRequests(session);
    InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    try {
      server = HttpServer.create(new InetSocketAddress(loopback, port), 0);
    } catch (BindException e) {
      throw new IOException(
          "cannot use port " + port + ": " + e.getMessage() + "; give another", e);
    }
    guard = new RequestGuard(server.getAddress().getPort());
    server.createContext("/", this::handle);
    server.setExecutor(threads);
    server.start();
  }

  public String address() {
    return guard.address();
  }

  /** Returns once the page has asked to quit. */
  public void awaitQuit() throws InterruptedException {
    quit.await();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      try {
        route(exchange, guard.admit(exchange));
      } catch (Refusal e) {
        fail(exchange, e.status, e.getMessage());
      } catch (CutpointException e) {
        fail(exchange, 422, e.getMessage());
      } catch (RuntimeException | OutOfMemoryError e) {
        fail(exchange, 500, "unexpected " + e);
      }
    }
  }

  private void route(HttpExchange exchange, String name) throws IOException, Refusal {
    if (exchange.getRequestMethod().equals("GET")) {
      sendResource(exchange, name.isEmpty() ? "index.html" : name);
      return;
    }
    JsonObject request =
        Json.parseObject(
            RequestGuard.body(exchange),
            cause -> Errors.invalid("the request is no JSON object: " + cause));
    if (name.equals("quit")) {
      sendJson(exchange, 200, Map.of());
      quit.countDown();
    } else {
      sendJson(exchange, 200, requests.answer(name, request));
    }
  }

  private static void sendResource(HttpExchange exchange, String name) throws IOException, Refusal {
    Matcher known = RESOURCE.matcher(name);
    try (InputStream in = known.matches() ? EditorServer.class.getResourceAsStream(name) : null) {
      if (in == null) {
        throw new Refusal(404, "the editor has no such page");
      }
      String type = known.group(1).equals("js") ? "javascript" : known.group(1);
      send(exchange, 200, "text/" + type, in.readAllBytes());
    }
  }

  private static void fail(HttpExchange exchange, int status, @Nullable String message)
      throws IOException {
    sendJson(exchange, status, Map.of("refusal", String.valueOf(message)));
  }

  private static void sendJson(HttpExchange exchange, int status, Object answer)
      throws IOException {
    send(exchange, status, "application/json", GSON.toJson(answer).getBytes(UTF_8));
  }

  private static void send(HttpExchange exchange, int status, String type, byte[] body)
      throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type + "; charset=utf-8");
    headers.set("Content-Security-Policy", POLICY);
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Referrer-Policy", "no-referrer");
    headers.set("Cache-Control", "no-store");
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(status, -1);
      return;
    }
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
    exchange.getResponseBody().close();
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdown();
  }
}
