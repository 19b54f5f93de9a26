package io.cutpoint.internal.io;

import io.cutpoint.internal.util.Errors;
import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/**
 * The files in a folder, or those that a pattern matches, in the order of their names.
 *
 * @param root the folder, or the part of the pattern before its first wildcard
 */
public record Listing(String name, Path root, boolean isFolder, List<Path> files) {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  /** Whether the path names several files. One that exists is never a pattern. */
  public static boolean isNeeded(Path path) {
    return Files.isDirectory(path) || (!Files.exists(path) && hasWildcard(path));
  }

  private static boolean hasWildcard(Path path) {
    return WILDCARD.matcher(path.toString()).find();
  }

  /** A folder that a pattern matches counts with all that it holds. */
  public static Listing of(Path path) throws IOException {
    Path root = path.isAbsolute() ? Objects.requireNonNull(path.getRoot()) : Path.of("");
    int depth = 0;
    while (depth < path.getNameCount() && Files.isDirectory(root.resolve(path.getName(depth)))) {
      root = root.resolve(path.getName(depth++));
    }
    SortedSet<Path> files = new TreeSet<>();
    try {
      gather(root, path, depth, files);
    } catch (PatternSyntaxException notAPattern) {
      throw new NoSuchFileException(path.toString());
    }
    boolean isFolder = depth == path.getNameCount();
    if (files.isEmpty() && !isFolder) {
      throw Errors.invalid(path + " matches no file");
    }
    return new Listing(path.toString(), root, isFolder, List.copyOf(files));
  }

  /** Follows the pattern from one of its parts on, and enters only the folders that can match. */
  private static void gather(Path at, Path pattern, int part, Set<Path> files) throws IOException {
    if (part == pattern.getNameCount()) {
      try (Stream<Path> below = Files.walk(at, FileVisitOption.FOLLOW_LINKS)) {
        below.filter(Files::isRegularFile).forEach(files::add);
      }
      return;
    } else if (!Files.isDirectory(at)) {
      return;
    }
    String glob = pattern.getName(part).toString();
    boolean spansFolders = glob.equals("**");
    if (spansFolders) {
      gather(at, pattern, part + 1, files);
    }
    try (DirectoryStream<Path> matches = Files.newDirectoryStream(at, glob)) {
      for (Path match : matches) {
        gather(match, pattern, spansFolders ? part : part + 1, files);
      }
    }
  }

  /** A file's path below the root, with slashes. */
  public String relative(Path file) {
    return root.relativize(file).toString().replace(File.separatorChar, '/');
  }

  /** As for Hive and Spark: _SUCCESS, checksums, and what a job has left in _temporary. */
  public boolean isHidden(Path file) {
    return Arrays.stream(relative(file).split("/"))
        .anyMatch(part -> part.startsWith(".") || (part.startsWith("_") && !part.contains("=")));
  }
}
