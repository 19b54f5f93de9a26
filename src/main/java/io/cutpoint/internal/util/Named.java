package io.cutpoint.internal.util;

import java.util.Locale;

/** An enum constant that users and stored models know by its name in lower case. */
public interface Named {
  String name();

  default String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
