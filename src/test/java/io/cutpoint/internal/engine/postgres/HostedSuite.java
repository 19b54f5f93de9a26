package io.cutpoint.internal.engine.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import io.cutpoint.suite.DocsSuite;
import io.cutpoint.suite.SqlSuite;
import io.cutpoint.testing.PostgresServer.Host;
import org.junit.jupiter.api.Test;

/** What runs under each JVM host: the shared SQL suite, and the SQL in the docs. */
abstract class HostedSuite extends OnPostgres implements SqlSuite, DocsSuite {
  HostedSuite(Host host) {
    super(host);
  }

  @Test
  void runsUnderTheIntendedHost() {
    assertThat(db().row("SELECT cutpoint_jvm_host() AS host").text("host")).isEqualTo(host.label());
  }
}
