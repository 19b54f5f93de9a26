package io.cutpoint.suite;

/** The half of {@link SqlSuite} that builds, judges and edits models. */
public interface ModellingSuite
    extends RobustSuite,
        BuildSuite,
        WarningsSuite,
        DoubtSuite,
        CorrectionsSuite,
        PerformanceSuite,
        RecountSuite,
        EditSuite,
        PairSuite {}
