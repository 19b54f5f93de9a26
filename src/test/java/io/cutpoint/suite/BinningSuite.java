package io.cutpoint.suite;

/** The half of {@link SqlSuite} that fits and applies bins. */
public interface BinningSuite
    extends ScoringSuite,
        SketchSuite,
        SupervisedSuite,
        UnsupervisedSuite,
        WholeTableSuite,
        OptimalOptionsSuite,
        StreamingSuite,
        ProductionSuite,
        TargetSuite {}
