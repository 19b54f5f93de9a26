package io.cutpoint.internal.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;

/** Lets through only what the editor's own page asks, and keeps other sites and users out. */
final class RequestGuard {
  static final int LARGEST_BODY = 1 << 20;

  private final String prefix;
  private final List<String> hosts;

  /** A request that gets no answer but a status and a reason. */
  static final class Refusal extends Exception {
    private static final long serialVersionUID = 1;

    final int status;

    Refusal(int status, String message) {
      super(message);
      this.status = status;
    }
  }

  RequestGuard(int port) {
    byte[] token = new byte[16];
    new SecureRandom().nextBytes(token);
    prefix = "/" + HexFormat.of().formatHex(token) + "/";
    // Browsers leave out HTTP's own port.
    String suffix = port == 80 ? "" : ":" + port;
    hosts = List.of("127.0.0.1" + suffix, "localhost" + suffix);
  }

  /** The page's address, with the token. */
  String address() {
    return "http://" + hosts.get(0) + prefix;
  }

  /** What an admitted request asks for: its path after the token, not decoded. */
  String admit(HttpExchange exchange) throws Refusal {
    Headers headers = exchange.getRequestHeaders();
    // Another site can point its own name at this machine, but the browser then sends that name.
    List<String> host = headers.getOrDefault("Host", List.of());
    if (host.size() != 1 || !hosts.contains(host.get(0))) {
      throw new Refusal(403, "the editor answers only as " + String.join(" or ", hosts));
    }
    List<String> origin = headers.get("Origin");
    boolean reads = exchange.getRequestMethod().equals("GET");
    if (origin == null ? !reads : !origin.equals(List.of("http://" + host.get(0)))) {
      throw new Refusal(403, "the editor answers only its own page");
    }
    String path = Objects.toString(exchange.getRequestURI().getRawPath(), "");
    String given = path.substring(0, Math.min(path.length(), prefix.length()));
    if (!MessageDigest.isEqual(prefix.getBytes(UTF_8), given.getBytes(UTF_8))) {
      throw new Refusal(403, "wrong token; open the address that cutpoint edit printed");
    }
    if (!reads && !exchange.getRequestMethod().equals("POST")) {
      throw new Refusal(405, "the editor takes only GET and POST");
    }
    return path.substring(prefix.length());
  }

  static String body(HttpExchange exchange) throws IOException, Refusal {
    if (!"application/json".equals(exchange.getRequestHeaders().getFirst("Content-Type"))) {
      throw new Refusal(415, "the request must be application/json");
    }
    byte[] body = exchange.getRequestBody().readNBytes(LARGEST_BODY + 1);
    if (body.length > LARGEST_BODY) {
      throw new Refusal(413, "the request is larger than 1 MiB; move fewer categories at a time");
    }
    return new String(body, UTF_8);
  }
}
