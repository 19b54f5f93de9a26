package io.cutpoint.suite;

/** The SQL that every engine must run unchanged, with the same results. */
public interface SqlSuite extends BinningSuite, ModellingSuite {}
