package io.cutpoint.internal.options;

/** The step that an option steers. A function takes the options of the steps that it runs. */
public enum Stage {
  SKETCH("shapes the sketch, so give it to bin_sketch or to a one-step call such as bin_optimal"),
  FIT("steers the fit, so give it to bin_fit or to a one-step call such as bin_optimal"),
  TABLE("applies to a whole table, so give it at the top level of bin_fit_table's options"),
  PAIR("shapes the rectangles of a pair, so give it to bin_fit_pair, or beside \"pairs\""),
  SELECTION("chooses among a model's variables, so give it to bin_scorecard or to a view"),
  REGRESSION("steers a scorecard's regression, so give it to bin_scorecard"),
  SCALING("scales a scorecard's points, so give it to bin_scorecard"),
  PERFORMANCE("says how to read a score, so give it to bin_performance or bin_gains"),
  RECOUNT("says how to read other rows, so give it to bin_recount"),
  VALIDATION("divides the rows of a validation, so give it to Dataset.validate"),
  SQL("steers generated SQL, so give it to bin_sql or bin_view_sql"),
  VIEW("shapes a scoring view, so give it to bin_view_sql or bin_create_view");

  private final String advice;

  Stage(String advice) {
    this.advice = advice;
  }

  public static Stage[] ofTableFit() {
    return new Stage[] {SKETCH, FIT, TABLE, PAIR};
  }

  public static Stage[] ofScorecard() {
    return new Stage[] {SELECTION, REGRESSION, SCALING};
  }

  public static Stage[] ofBuild() {
    return new Stage[] {SKETCH, FIT, TABLE, PAIR, SELECTION, REGRESSION, SCALING};
  }

  String advice() {
    return advice;
  }
}
