package io.cutpoint.internal.engine.postgres;

import io.cutpoint.testing.PostgresServer.Host;

class SqlUnderPlJavaTest extends HostedSuite {
  SqlUnderPlJavaTest() {
    super(Host.PLJAVA);
  }
}
