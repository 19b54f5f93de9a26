package io.cutpoint.suite;

/** The SQL that every engine must run unchanged, with the same results. */
public interface SqlSuite
    extends EditSuite,
        PairSuite,
        TargetSuite,
        ScoringSuite,
        SketchSuite,
        SupervisedSuite,
        UnsupervisedSuite,
        WholeTableSuite,
        OptimalOptionsSuite,
        StreamingSuite,
        ProductionSuite,
        RobustSuite,
        BuildSuite,
        WarningsSuite,
        CorrectionsSuite,
        PerformanceSuite,
        RecountSuite {}
