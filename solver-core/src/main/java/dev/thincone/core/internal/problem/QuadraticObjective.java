package dev.thincone.core.internal.problem;

/**
 * The part ½xᵀQx + constant of the objective.
 *
 * @param entries the upper triangle of Q, with the indices of all blocks numbered in one run
 */
public record QuadraticObjective(Entries entries, double constant) {
  /** Whether Q = 0. */
  public boolean isFlat() {
    return entries.size() == 0;
  }

  /** Returns Qx. */
  public double[] times(double[] x) {
    double[] product = new double[x.length];
    entries.forEach(
        (row, i, j, value) -> {
          product[i] += value * x[j];
          product[j] += i == j ? 0 : value * x[i];
        });
    return product;
  }

  /** Collects the terms. */
  public static final class Builder {
    private final Entries.Builder entries = new Entries.Builder();
    private double constant;

    /** Adds to Qᵢⱼ and Qⱼᵢ. */
    public void add(int i, int j, double value) {
      entries.add(
          Entries.OBJECTIVE, Math.min(i, j), Math.max(i, j), Checks.finite("an entry", value));
    }

    /** Adds to the constant. */
    public void addConstant(double value) {
      constant = Checks.finite("the objective's constant", constant + value);
    }

    /** The finished terms. */
    public QuadraticObjective build() {
      return new QuadraticObjective(entries.build(), constant);
    }
  }
}
