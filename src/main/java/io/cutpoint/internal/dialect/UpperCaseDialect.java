package io.cutpoint.internal.dialect;

import java.util.Locale;

/** A database that stores unquoted names in upper case, as the standard says. */
abstract class UpperCaseDialect extends Dialect {
  UpperCaseDialect(String doubleType, int nameBytes, String label) {
    super(doubleType, nameBytes, label);
  }

  @Override
  public final String fold(String name) {
    return name.toUpperCase(Locale.ROOT);
  }

  @Override
  public final String nameKey(String name) {
    return name;
  }

  @Override
  public final String endingFor(String name, String ending) {
    return name.equals(fold(name)) ? fold(ending) : ending;
  }
}
