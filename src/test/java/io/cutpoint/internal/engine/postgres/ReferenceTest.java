package io.cutpoint.internal.engine.postgres;

import io.cutpoint.suite.HpbinSuite;
import io.cutpoint.suite.ReferenceSuite;
import io.cutpoint.testing.PostgresServer.Host;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInfo;

/** The published figures and the reference data sets. */
class ReferenceTest extends OnPostgres implements ReferenceSuite {
  ReferenceTest() {
    super(Host.JNI);
  }

  /** The other parts are thousands of tiny queries, which would only wait for workers to start. */
  @BeforeEach
  void scanHpbinsTablesInParallel(TestInfo test) {
    boolean parallel = test.getTestMethod().orElseThrow().getDeclaringClass() == HpbinSuite.class;
    db().execute(Session.workers(parallel ? 2 : 0));
  }
}
