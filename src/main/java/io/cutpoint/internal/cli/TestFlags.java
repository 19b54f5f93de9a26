package io.cutpoint.internal.cli;

import io.cutpoint.Dataset;
import io.cutpoint.internal.io.detect.FileFormats;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The rows that a model is judged on: another file or table, or a share of its own. */
final class TestFlags {
  @Option(
      names = "--test",
      paramLabel = "FILE",
      description = "Also judge the model on these rows.")
  @Nullable Path file;

  @Option(
      names = "--test-table",
      paramLabel = "NAME",
      description = "Likewise on this table at --url.")
  private @Nullable String table;

  @Option(
      names = "--holdout",
      paramLabel = "SHARE",
      description = "Likewise on this share of the rows, such as 0.3, which the fit does not see.")
  private @Nullable Double holdout;

  @Option(
      names = "--holdout-key",
      paramLabel = "COLUMN",
      description = "Hold out all rows of some of this column's values, such as whole customers.")
  private @Nullable String key;

  boolean holdsOut() {
    return holdout != null && holdout > 0;
  }

  boolean drawsRows() {
    return holdsOut() && key == null;
  }

  boolean namesOtherRows() {
    return file != null || table != null;
  }

  /**
   * @param mayBeZero whether a holdout of 0 stands for none
   */
  void check(boolean mayBeZero) throws IOException {
    if (holdout != null && !((holdout > 0 || (mayBeZero && holdout == 0)) && holdout < 1)) {
      throw new Misuse("--holdout is a share above 0 and below 1, such as 0.3");
    } else if (key != null && !holdsOut()) {
      throw new Misuse("--holdout-key needs --holdout SHARE");
    } else if (Stream.of(file != null, table != null, holdsOut()).filter(given -> given).count()
        > 1) {
      throw new Misuse("give only one of --test, --test-table and --holdout");
    } else if (file != null && !Console.isStandardStream(file)) {
      FileFormats.requireExisting(file);
    }
  }

  Dataset development(Dataset all) {
    return holdout == null || !holdsOut()
        ? all
        : key == null ? all.development(holdout) : all.development(holdout, key);
  }

  /** Null if there are none. */
  @Nullable Dataset test(Dataset all, SourceFlags source, Console console) throws SQLException {
    if (holdout != null && holdsOut()) {
      return key == null ? all.heldOut(holdout) : all.heldOut(holdout, key);
    }
    return table != null
        ? source.openTable(table, console)
        : file == null ? null : source.open(file, console);
  }
}
