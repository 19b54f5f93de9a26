package io.cutpoint.testing;

import io.cutpoint.internal.engine.jdbc.Installer;
import io.cutpoint.suite.JdbcEngine;
import java.util.UUID;
import org.h2.jdbcx.JdbcDataSource;

/** Fresh in-memory databases, which last until their last connection closes. */
public final class H2Databases {
  private H2Databases() {}

  public static JdbcEngine empty() {
    return new JdbcEngine("jdbc:h2:mem:" + UUID.randomUUID());
  }

  public static JdbcEngine installed() {
    JdbcEngine engine = empty();
    Installer.install(dataSource(engine.url()));
    return engine;
  }

  public static JdbcDataSource dataSource(String url) {
    JdbcDataSource source = new JdbcDataSource();
    source.setURL(url);
    return source;
  }
}
