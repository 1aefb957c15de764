package mlmcfv.estimator;

import java.util.ArrayList;
import java.util.List;

/**
 * The paper's sample counts and predicted rates (Badwaik, Klingenberg, Risebro and Ruf, 2021).
 *
 * @param p the error is measured in L^p
 * @param r the data have r moments
 * @param s the scheme converges at the rate s
 * @param w a solve costs Δx^-w
 */
public record Theory(double p, double r, double s, double w) {
  public static final Theory DEFAULT = new Theory(1, 2, 0.5, 2);

  private double q() {
    return Math.min(2, r);
  }

  private double pTilde() {
    return Math.max(p, q());
  }

  /** M_0 to M_L, for the tolerance 2 Δx_L^(sq/p), with Δx_0 = 2 / cells in any units. */
  List<Double> multilevelCounts(int cells, int finestLevel) {
    double q = q();
    double coarsest = StrictMath.pow(2.0 / cells, s / pTilde());
    double sum = 0;
    for (int l = 1; l <= finestLevel; l++) {
      sum += StrictMath.pow(2, l * (w * (q - 1) / q - s / pTilde()));
    }
    double slack = StrictMath.pow(Math.scalb(2.0 / cells, -finestLevel), s * q / p);
    double first = StrictMath.pow((1 + coarsest * sum) / slack, 1 / (q - 1));
    List<Double> counts = new ArrayList<>();
    counts.add(roundedUp(first));
    for (int l = 1; l <= finestLevel; l++) {
      counts.add(roundedUp(first * coarsest * StrictMath.pow(2, -l * (s / pTilde() + w / q))));
    }
    return counts;
  }

  /** M = Δx^(sq / (p (1 - q))). */
  double singleLevelCount(int cells) {
    return roundedUp(StrictMath.pow(2.0 / cells, s * q() / (p * (1 - q()))));
  }

  private static double roundedUp(double count) {
    return Math.max(1, Math.ceil(count * (1 - 1e-14)));
  }

  /** The error of one solve falls as work to minus this power. */
  public double solveRate() {
    return s / (w * p);
  }

  public double singleLevelRate() {
    return s / (w * p + s * q() / (q() - 1));
  }

  public double multilevelRate() {
    return s / (w * p + s * (pTilde() - p) / pTilde() * q() / (q() - 1));
  }
}
