package io.cutpoint.internal.model;

/** A variable that was considered for a scorecard and is not in it. */
public record LeftOut(Variable variable, String reason) {}
