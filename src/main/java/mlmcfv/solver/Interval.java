package mlmcfv.solver;

/** A closed interval of states or of fluxes. */
record Interval(double low, double high) {
  static final Interval EMPTY = new Interval(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /** The smallest interval that also holds the value. NaN adds nothing. */
  Interval with(double value) {
    if (value < low || value > high) {
      return new Interval(value < low ? value : low, value > high ? value : high);
    }
    return this;
  }

  Interval with(Interval other) {
    return other.isEmpty() ? this : with(other.low).with(other.high);
  }

  /** The largest absolute value. */
  double magnitude() {
    return Math.max(Math.abs(low), Math.abs(high));
  }

  boolean isEmpty() {
    return low > high;
  }
}
