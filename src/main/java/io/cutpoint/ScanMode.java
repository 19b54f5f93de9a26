package io.cutpoint;

/** How a {@link Dataset} reads its rows. Every way gives the same bins and counts. */
public enum ScanMode {
  /**
   * The SQL functions where they are installed, or else whichever of the others suits the database.
   */
  AUTO,
  /** With the installed SQL functions; it fails without them. */
  EXTENSION,
  /** With read-only GROUP BY queries. Nothing is installed, and only groups leave the database. */
  SQL,
  /** Every row is read into this process. */
  STREAM
}
