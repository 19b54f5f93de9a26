package io.cutpoint.internal.io.parquet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.cutpoint.internal.io.Listing;
import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The files of one table, each checked to be whole.
 *
 * @param partitions by key, the value in each file's path; null where it is missing
 */
public record ParquetFiles(
    String name, List<Path> paths, Map<String, List<@Nullable String>> partitions) {
  private static final String MAGIC = "PAR1";
  private static final String ENCRYPTED = "PARE";
  private static final int FRAME = 12;
  private static final Pattern ESCAPES = Pattern.compile("(?:%\\p{XDigit}{2})+");

  /** The folders of formats that keep outdated files beside the current ones. */
  private static final Pattern VERSIONED =
      Pattern.compile("(?s)(.*/)?(_delta_log/.*|\\.hoodie/.*|metadata/[^/]*\\.metadata\\.json)");

  /** Whether a file's first bytes are those of Parquet, and not of a header such as PAR1,PAR2. */
  public static boolean hasMagic(String head) {
    return (head.startsWith(MAGIC) || head.startsWith(ENCRYPTED))
        && head.chars().anyMatch(c -> c < '\t' || c == 0x15);
  }

  /**
   * @param name what the user calls it, since the path may be that of a copy
   */
  static ParquetFiles ofOne(String name, Path path) throws IOException {
    requireWhole(name, path);
    return new ParquetFiles(name, List.of(path), Map.of());
  }

  /** Chooses among what a folder or a pattern holds. */
  public static ParquetFiles among(Listing listing, Consumer<String> notes) throws IOException {
    List<Path> paths = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (Path file : listing.files()) {
      if (VERSIONED.matcher(listing.relative(file)).matches()) {
        throw Errors.invalid(
            listing.name()
                + " is a Delta Lake, Hudi or Iceberg table, whose folder also holds deleted rows; export it as plain Parquet");
      } else if (listing.isHidden(file)) {
        continue;
      }
      if (isParquet(file) || file.toString().matches("(?is).*\\.(parquet|parq|pq)")) {
        requireWhole(file.toString(), file);
        paths.add(file);
      } else if (Files.size(file) > 0) {
        others.add(listing.relative(file));
      }
    }
    if (paths.isEmpty()) {
      throw Errors.invalid(
          listing.name()
              + (listing.isFolder()
                  ? " is a folder without Parquet files"
                  : " matches no Parquet file")
              + "; name a file, since only Parquet is read from several");
    } else if (!others.isEmpty()) {
      notes.accept(listing.name() + ": what is not Parquet is skipped: " + Spelling.list(others));
    }
    return new ParquetFiles(listing.name(), paths, partitionsOf(listing.root(), paths));
  }

  public static boolean isParquet(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return hasMagic(new String(in.readNBytes(64), ISO_8859_1));
    }
  }

  /** A file ends with the length of its footer and the magic, so one that is cut short shows. */
  private static void requireWhole(String name, Path file) throws IOException {
    ByteBuffer end = ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN);
    long size = Files.size(file);
    try (FileChannel channel = FileChannel.open(file)) {
      channel.read(end, Math.max(0, size - end.capacity()));
    }
    String magic = new String(end.array(), 4, 4, ISO_8859_1);
    if (magic.equals(ENCRYPTED)) {
      throw Errors.invalid(name + " is an encrypted Parquet file; save it without encryption");
    } else if (!magic.equals(MAGIC) || end.getInt(0) <= 0 || end.getInt(0) > size - FRAME) {
      throw Errors.invalid(
          name + " is a damaged or incomplete Parquet file; fetch or save it again");
    }
  }

  private static Map<String, List<@Nullable String>> partitionsOf(Path root, List<Path> paths) {
    // One partition of a table, named by itself, keeps its own key.
    Path table = root.toAbsolutePath().normalize();
    while (String.valueOf(table.getFileName()).indexOf('=') > 0) {
      table = Objects.requireNonNull(table.getParent());
    }
    Map<String, List<@Nullable String>> partitions = new LinkedHashMap<>();
    for (int i = 0; i < paths.size(); i++) {
      Path below = table.relativize(paths.get(i).toAbsolutePath().normalize());
      for (int depth = 0; depth < below.getNameCount() - 1; depth++) {
        String[] pair = below.getName(depth).toString().split("=", 2);
        if (pair.length == 2 && !pair[0].isEmpty()) {
          boolean isMissing =
              pair[1].equals("__HIVE_DEFAULT_PARTITION__") || pair[1].equals("NULL");
          partitions
              .computeIfAbsent(unescaped(pair[0]), key -> Arrays.asList(new String[paths.size()]))
              .set(i, isMissing ? null : unescaped(pair[1]));
        }
      }
    }
    return partitions;
  }

  /** Unlike in a URL, a plus sign and a lone percent sign stand for themselves. */
  private static String unescaped(String text) {
    return ESCAPES
        .matcher(text)
        .replaceAll(run -> Matcher.quoteReplacement(URLDecoder.decode(run.group(), UTF_8)));
  }

  /**
   * The paths as a list in SQL. DuckDB takes each for a pattern, so its wildcards are bracketed.
   */
  String sql() {
    return paths.stream()
        .map(path -> DuckDb.text(path.toAbsolutePath().toString().replaceAll("[*?\\[]", "[$0]")))
        .collect(joining(", ", "[", "]"));
  }
}
