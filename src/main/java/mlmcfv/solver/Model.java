package mlmcfv.solver;

import java.util.List;
import mlmcfv.problem.Problem;

/** All that a solver needs: the problem, how to discretise it, and what to measure. */
public record Model(Problem problem, Scheme scheme, TimeStep timeStep, List<Quantity> quantities) {}
