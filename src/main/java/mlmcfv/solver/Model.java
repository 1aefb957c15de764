package mlmcfv.solver;

import java.util.List;
import mlmcfv.problem.Problem;

/** All that a solver needs: the problem, how to discretise it, and what to measure. */
public record Model(Problem problem, Scheme scheme, TimeStep timeStep, List<Quantity> quantities) {
  /** A flux of up to this many operations takes no longer than its division. */
  private static final double SHORT_FLUX = 10;

  /** Roughly what a cell update costs, in ghost-cell updates of a short flux. */
  public double relativeCost() {
    return scheme.relativeCost * Math.max(1, problem.flux().operations() / SHORT_FLUX);
  }
}
