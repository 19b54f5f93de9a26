package io.cutpoint.suite;

/** Published figures and whole data sets, in too many queries for any engine but a database. */
public interface ReferenceSuite
    extends TargetReferenceSuite,
        HpbinSuite,
        TrueCountsSuite,
        OptimalReferenceSuite,
        CreditScorecardSuite {}
