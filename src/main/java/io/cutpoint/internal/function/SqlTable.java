package io.cutpoint.internal.function;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The result of a table function. A cell is null, a String, an Integer, a Double or a Boolean. */
public record SqlTable(List<String> header, List<List<@Nullable Object>> rows) {}
