package mlmcfv.estimator;

import java.util.Arrays;

/** One error that a run must bring within a tolerance: of u at an output time, or of a quantity. */
final class Criterion {
  /** The key of the job that gives the tolerance. */
  final String key;

  final Series series;
  final Bias bias;

  /** How many times the sampling error to allow for. */
  final double confidence;

  /** The tolerance, in the series' units. */
  final double allowed;

  /** For each level, the squared standard error of its mean, times its number of samples. */
  private final double[][] variances;

  Criterion(String key, Series series, int cells, double allowed) {
    this.key = key;
    this.series = series;
    this.allowed = allowed;
    bias = Bias.of(series, cells);
    confidence = series.confidence(cells);
    variances = new double[series.levels()][];
    for (int l = 0; l < variances.length; l++) {
      double samples = (double) series.samples(l);
      double[] variance = series.noiseOfReplicates(l, cells);
      Arrays.setAll(variance, cell -> variance[cell] * samples);
      variances[l] = variance;
    }
  }

  /** The L1 norm of the standard error with these counts, if it falls as for random samples. */
  double sampling(long[] counts) {
    double[] total = new double[variances[0].length];
    for (int l = 0; l < variances.length; l++) {
      double share = 1 / (double) counts[l];
      for (int cell = 0; cell < total.length; cell++) {
        total[cell] += variances[l][cell] * share;
      }
    }
    return Regrid.rootNorm(total);
  }

  /** The L1 norm of the standard deviation of one sample of a level. */
  double spread(int level) {
    return Regrid.rootNorm(variances[level]);
  }
}
