package io.cutpoint.internal.binning.optimal;

import io.cutpoint.internal.targets.ClassWeights;

/**
 * What a robust fit knows of its column beforehand.
 *
 * @param toRows turns weights into independent rows
 * @param isNoise whether the column tells nothing, and so gets as few bins as the constraints allow
 */
public record Robustness(ClassWeights toRows, boolean isNoise) {}
