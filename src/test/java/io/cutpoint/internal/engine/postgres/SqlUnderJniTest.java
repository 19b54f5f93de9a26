package io.cutpoint.internal.engine.postgres;

import io.cutpoint.testing.PostgresServer.Host;

class SqlUnderJniTest extends HostedSuite {
  SqlUnderJniTest() {
    super(Host.JNI);
  }
}
