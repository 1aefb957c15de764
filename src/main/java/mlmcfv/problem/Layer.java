package mlmcfv.problem;

/** One layer of a realisation. */
public final class Layer {
  /** Its place in the job's lists, from 0; layers before it may have vanished. */
  public final int index;

  public final double start;
  public final double end;
  public final double porosity;

  /** The range of states; infinite where the job gives none. */
  public final double low;

  public final double high;

  /** The constants of the compiled flux in this layer. Read only. */
  public final double[] fluxConstants;

  final double[] coefficients;

  Layer(Problem problem, int index, double start, double end, double[] values) {
    this.index = index;
    this.start = start;
    this.end = end;
    int first = Problem.FIRST_PARAMETER + problem.parameters().size();
    coefficients = new double[values.length - first];
    for (int k = 0; k < coefficients.length; k++) {
      coefficients[k] = problem.layers().coefficients().get(k).values().get(index).evaluate(values);
      values[first + k] = coefficients[k];
    }
    porosity =
        problem.layers().porosity().isPresent()
            ? coefficients[problem.layers().porosity().get()]
            : 1;
    boolean ranged = !problem.range().isEmpty();
    low = ranged ? problem.range().get(0).evaluate(values) : Double.NEGATIVE_INFINITY;
    high = ranged ? problem.range().get(1).evaluate(values) : Double.POSITIVE_INFINITY;
    fluxConstants = problem.flux().constants(values);
  }

  /** Whether a state lies in the range, up to rounding. */
  public boolean admits(double u) {
    double slack = 1e-9 * (high - low);
    return u >= low - slack && u <= high + slack;
  }

  @Override
  public String toString() {
    return "layer " + (index + 1);
  }
}
