package mlmcfv.estimator;

import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import mlmcfv.formula.VectorSupport;
import mlmcfv.solver.Solver;

/**
 * How runs to a tolerance fare over many seeds.
 *
 * @param errors true errors, as shares of the tolerance
 * @param ratios of the reported total to the true error
 * @param work the mean cell updates of a run
 */
record Calibration(
    int within,
    int honest,
    DoubleSummaryStatistics errors,
    DoubleSummaryStatistics ratios,
    double work) {

  static Calibration of(Known known, Solver.Path path, double tolerance, int seeds) {
    Serial serial = new Serial(known.job(), path);
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    int within = 0;
    int honest = 0;
    double work = 0;
    for (int seed = 1; seed <= seeds; seed++) {
      Estimation estimation = serial.estimation(seed, new Effort.ToTolerance(tolerance, true));
      Tally tally = serial.complete(estimation);
      Estimate.Snapshot at = estimation.estimate(tally).orElseThrow().last();
      double error = Known.trueError(at.mean(), known.mean());
      double ratio = at.errors().total().orElseThrow() / error;
      errors.accept(error / tolerance);
      ratios.accept(ratio);
      within += error <= tolerance ? 1 : 0;
      honest += ratio >= 0.8 && ratio <= 4 ? 1 : 0;
      work += estimation.work(tally.quotas()) / seeds;
    }
    return new Calibration(within, honest, errors, ratios, work);
  }

  /** Prints the rows of docs/accuracy.md for one problem and method. */
  public static void main(String[] arguments) {
    Known known = Known.named(arguments[0], arguments[1]);
    Solver.Path path = VectorSupport.obstacle().isEmpty() ? Solver.Path.VECTOR : Solver.Path.SCALAR;
    for (double percent : new double[] {1, 0.3, 0.1}) {
      Calibration row = of(known, path, percent / 100, 40);
      System.out.printf(
          Locale.ROOT,
          "| %s | %s %% | %d | %.2f | %d | %.1f to %.1f | %.1e |%n",
          arguments[0],
          percent,
          row.within,
          row.errors.getMax(),
          row.honest,
          row.ratios.getMin(),
          row.ratios.getMax(),
          row.work);
    }
  }
}
