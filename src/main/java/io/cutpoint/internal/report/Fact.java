package io.cutpoint.internal.report;

/** A named figure. The template passes over one without a value. */
record Fact(String name, String value) {}
