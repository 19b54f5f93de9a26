package io.cutpoint.testing;

/** The divergences from their definitions, as an oracle that shares no code with the product. */
public final class Divergences {
  private Divergences() {}

  /** One bin's part, given its positive shares of all non-events and of all events. */
  public static double term(String name, double p, double q) {
    return switch (name) {
      case "iv" -> p * Math.log(p / q) + q * Math.log(q / p);
      case "js" -> 0.5 * p * Math.log(2 * p / (p + q)) + 0.5 * q * Math.log(2 * q / (p + q));
      case "hellinger" -> 0.5 * (p + q) - Math.sqrt(p * q);
      case "triangular" -> p + q - 4 * p * q / (p + q);
      default -> throw new AssertionError(name);
    };
  }
}
