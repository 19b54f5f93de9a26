package io.cutpoint.internal.io;

import io.cutpoint.internal.util.Errors;
import io.cutpoint.internal.util.Spelling;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/** An open file of rows under named columns. Its rows stream in batches, as often as asked. */
public interface RowSource extends Closeable {
  /** Receives the batches of one reading, in order. */
  interface BatchConsumer<E extends Exception> {
    void accept(Batch batch) throws IOException, E;
  }

  /** Follows a survey batch by batch. */
  interface Listener {
    /**
     * Receives a batch once it has been surveyed.
     *
     * @param soFar judges from the rows up to these, and makes no notes yet
     */
    void surveyed(Batch batch, Schema soFar) throws IOException;
  }

  String name();

  /** The size in bytes, uncompressed. */
  long size();

  List<String> columns();

  /** The line on which the names stand; 0 if the format keeps them apart from the rows. */
  default long headerLine() {
    return 0;
  }

  /** Reads every row once, to learn how each column is to be read. */
  Schema survey(Listener listener) throws IOException;

  /** Reads every column. */
  default <E extends Exception> void read(BatchConsumer<E> consumer) throws IOException, E {
    List<Integer> every = IntStream.range(0, columns().size()).boxed().toList();
    read(every, every, consumer);
  }

  /**
   * Lets a format that stores columns apart skip those that are not needed.
   *
   * @param spelled the columns whose {@link Batch#text} is wanted
   * @param fields the columns that fields will read
   */
  <E extends Exception> void read(
      List<Integer> spelled, List<Integer> fields, BatchConsumer<E> consumer) throws IOException, E;

  /** The start of a message about one row. */
  default String where(long row) {
    return name() + ", row " + row;
  }

  /** The start of a message about one cell. */
  default String where(long row, int column) {
    return where(row) + ", column " + Errors.quote(columns().get(column)) + ": ";
  }

  /** Says that a column is not there, and which are. */
  default String lacks(String column) {
    String holder = headerLine() == 0 ? "it" : "its header on line " + headerLine();
    return "%s has no column %s; %s has %s"
        .formatted(name(), Errors.quote(column), holder, Words.listed(columns(), 40));
  }

  /** The position of a column, or -1. Case and punctuation count only to tell two apart. */
  default int find(String column) {
    List<String> names = columns();
    int sameLetters =
        names.stream().map(Spelling::fold).toList().indexOf(Spelling.fold(column.strip()));
    if (sameLetters >= 0) {
      return sameLetters;
    }
    List<String> slugs = names.stream().map(Words::slug).toList();
    String slug = Words.slug(column);
    return slug.isEmpty() || slugs.indexOf(slug) != slugs.lastIndexOf(slug)
        ? -1
        : slugs.indexOf(slug);
  }

  /** Like {@link #find}, but a column that is not there is an error. */
  default int require(String column) {
    int position = find(column);
    if (position < 0) {
      throw Errors.invalid(lacks(column));
    }
    return position;
  }
}
