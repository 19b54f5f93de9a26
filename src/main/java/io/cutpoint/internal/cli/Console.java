package io.cutpoint.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import io.cutpoint.Finding;
import io.cutpoint.internal.io.Refusals;
import io.cutpoint.internal.io.csv.TextFile;
import io.cutpoint.internal.model.FindingLines;
import io.cutpoint.internal.options.OptionSyntax;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The process's streams and environment. Results go to standard output, all else to its error. */
final class Console {
  static final String PASSWORD_VARIABLE = "CUTPOINT_PASSWORD";
  static final String STANDARD_INPUT = "standard input";

  /** A password as a URL's parameter, or before the host as in user:password@host. */
  private static final Pattern PASSWORD_IN_URL =
      Pattern.compile("(?i)(?:password|pwd)=([^&;]+)|//[^/:@]*:(.+)@");

  /** Masking a shorter password would garble messages and so give it away. */
  private static final int SHORTEST_MASKED = 4;

  private static final String CLEAR_LINE = "\r\033[K";

  private final InputStream in;
  private final Writer out;
  private final PrintWriter err;
  private final Map<String, String> env;
  private final boolean terminal;
  private final List<String> secrets = new ArrayList<>();
  private final Set<String> notes = new HashSet<>();
  private String progress = "";
  private String statement = "";

  Console(InputStream in, Writer out, Writer err, Map<String, String> env, boolean terminal) {
    this.in = in;
    this.out = out;
    this.err = new PrintWriter(err, true);
    this.env = env;
    this.terminal = terminal;
  }

  static Console system() {
    // System.out would swallow a full disk. Only the start script can tell whether stderr is a
    // terminal.
    return new Console(
        System.in,
        new BufferedWriter(
            new OutputStreamWriter(
                new NamedOutput("standard output", new FileOutputStream(FileDescriptor.out)),
                UTF_8),
            1 << 16),
        new OutputStreamWriter(System.err, UTF_8),
        System.getenv(),
        Boolean.getBoolean("cutpoint.terminal"));
  }

  static boolean isStandardStream(Path path) {
    return path.toString().equals("-");
  }

  InputStream in() {
    return in;
  }

  Writer out() {
    clearProgress();
    return out;
  }

  PrintWriter err() {
    return err;
  }

  @Nullable String env(String name) {
    return env.get(name);
  }

  /** The text of a file, or of standard input for {@code -}. */
  String read(Path path) throws IOException {
    return isStandardStream(path)
        ? TextFile.read(STANDARD_INPUT, in, this::note)
        : TextFile.read(path, this::note);
  }

  /** The JSON object that a flag gives, or names as {@code @FILE}; empty if there is no text. */
  JsonObject json(String given) throws IOException {
    String text = given.startsWith("@") ? read(Path.of(given.substring(1))) : given;
    return text.isBlank() ? new JsonObject() : OptionSyntax.parse(text);
  }

  void hideSecretsIn(String[] args) {
    for (String arg : args) {
      Matcher password = PASSWORD_IN_URL.matcher(arg);
      while (password.find()) {
        secrets.add(password.group(password.group(1) != null ? 1 : 2));
      }
    }
    secrets.add(env.getOrDefault(PASSWORD_VARIABLE, ""));
    secrets.add(env.getOrDefault("PGPASSWORD", ""));
  }

  /** Tells the user something that stops nothing, once. */
  synchronized void note(String message) {
    if (notes.add(message)) {
      say("note: " + message);
    }
  }

  void note(List<Finding> findings) {
    FindingLines.of(findings).forEach(this::note);
  }

  /** Shows SQL that is being sent. A cursor's many equal fetches are shown once. */
  synchronized void statement(String sql) {
    if (!sql.equals(statement) || !sql.startsWith("FETCH")) {
      statement = sql;
      clearProgress();
      (sql + ";\n\n").lines().forEach(line -> err.println(printable(line)));
    }
  }

  void error(String message) {
    for (String cause : message.split(Refusals.SEPARATOR, -1)) {
      say("cutpoint: " + cause);
    }
  }

  void trace(Throwable failure) {
    StringWriter trace = new StringWriter();
    failure.printStackTrace(new PrintWriter(trace));
    err.println(masked(trace.toString()));
  }

  /** Shows how far a step has come, if anyone is watching. */
  synchronized void progress(String step, double share) {
    if (!terminal) {
      return;
    }
    String line = Double.isNaN(share) ? step + " ..." : step + " " + (int) (100 * share) + "%";
    if (!line.equals(progress)) {
      progress = line;
      err.append(CLEAR_LINE).append(printable(line)).flush();
    }
  }

  synchronized void clearProgress() {
    if (!progress.isEmpty()) {
      progress = "";
      err.append(CLEAR_LINE).flush();
    }
  }

  private synchronized void say(String message) {
    clearProgress();
    err.println(printable(masked(message)));
  }

  String masked(String message) {
    String masked = message.replaceAll("(?i)(password|pwd)=[^&;\\s]+", "$1=***");
    for (String secret : secrets) {
      masked = masked.replace(":" + secret + "@", ":***@");
      masked = secret.length() < SHORTEST_MASKED ? masked : masked.replace(secret, "***");
    }
    return masked;
  }

  /** Spells out control characters, so that data cannot drive the terminal. */
  static String printable(String text) {
    StringBuilder shown = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\n' -> shown.append("\\n");
        case '\r' -> shown.append("\\r");
        case '\t' -> shown.append("\\t");
        default -> shown.append(Character.isISOControl(c) ? "\\x%02x".formatted((int) c) : c);
      }
    }
    return shown.toString();
  }
}
