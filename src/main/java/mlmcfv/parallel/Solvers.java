package mlmcfv.parallel;

import java.util.Arrays;
import mlmcfv.solver.Model;
import mlmcfv.solver.Solver;

/** A solver for each thread of a rank, kept from round to round. */
final class Solvers {
  private final Solver[] solvers;
  private Solver.Path path = Solver.Path.SCALAR;
  private double work;

  Solvers(int threads) {
    solvers = new Solver[threads];
  }

  int threads() {
    return solvers.length;
  }

  /** Takes note of cell updates to come, which may make the vector path worth its start. */
  void expect(Model model, double updates) {
    work += updates;
    if (path != Solver.Path.VECTOR && Solver.Path.fastestFor(model, work) == Solver.Path.VECTOR) {
      path = Solver.Path.VECTOR;
      Arrays.fill(solvers, null);
    }
  }

  Solver of(Model model, int thread) {
    if (solvers[thread] == null) {
      solvers[thread] = new Solver(model, path);
    }
    return solvers[thread];
  }
}
