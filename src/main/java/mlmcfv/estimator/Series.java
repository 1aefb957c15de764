package mlmcfv.estimator;

import java.util.Arrays;
import java.util.List;

/**
 * The telescoping sum for one row of {@link Moments}: u at one output time, or one number. All
 * values are in the scaled units of the sums, about their centre.
 */
final class Series {
  /** A variance below this share of the squares that make it is rounding. */
  private static final double ROUNDING = 2e-15;

  private static final double RESOLUTION = 0x1p-53;

  /** Replicates agree if their variance is below this share of that of random samples. */
  private static final double AGREEMENT = 1e-10;

  /** The probability of the rarest event that is provided for. */
  private static final double RARE = 0.01;

  private static final double LEAST_CONFIDENCE = 1.2;
  private static final double USUAL_CONFIDENCE = 2;
  private static final double MOST_CONFIDENCE = 3;

  private final List<Tally.Term> terms;
  private final Moments part;
  private final int row;
  private final double[] weights;
  private final double[][] means;
  private final double[][] variances;
  private final double[][][] replicates;

  Series(Tally tally, Layout layout, Moments part, int row) {
    terms = tally.terms;
    this.part = part;
    this.row = row;
    weights = new double[terms.size()];
    means = new double[terms.size()][];
    variances = new double[terms.size()][];
    replicates = new double[terms.size()][][];
    for (int l = 0; l < weights.length; l++) {
      weights[l] = layout.weight.read(terms.get(l).sums(), 0, Moments.MEAN, 1)[0];
      means[l] = read(l, Moments.MEAN);
    }
  }

  private double[] read(int level, int which) {
    return part.read(terms.get(level).sums(), row, which, weights[level]);
  }

  int levels() {
    return weights.length;
  }

  int cells() {
    return part.cells();
  }

  Level level(int index) {
    return terms.get(index).level();
  }

  long samples(int level) {
    return terms.get(level).done().size();
  }

  /** The mean of a level's correction. */
  double[] mean(int level) {
    return means[level];
  }

  /** The variance of a level's correction, with the divisor M. */
  double[] variance(int level) {
    if (variances[level] != null) {
      return variances[level];
    }
    double[] variance = read(level, Moments.SQUARE);
    for (int cell = 0; cell < variance.length; cell++) {
      double square = variance[cell];
      variance[cell] = square - means[level][cell] * means[level][cell];
      variance[cell] = variance[cell] > ROUNDING * square + RESOLUTION ? variance[cell] : 0;
    }
    variances[level] = variance;
    return variance;
  }

  /** The estimate of the mean from the levels up to one. */
  double[] totalMean(int finest) {
    double[] total = new double[cells()];
    for (int l = 0; l <= finest; l++) {
      add(total, means[l]);
    }
    return total;
  }

  /** The variance, from the telescoped second moment of the levels up to one; never negative. */
  double[] totalVariance(int finest) {
    double[] variance = new double[cells()];
    double[] size = new double[cells()];
    for (int l = 0; l <= finest; l++) {
      double[] second = read(l, Moments.SECOND_MOMENT);
      for (int cell = 0; cell < variance.length; cell++) {
        variance[cell] += second[cell];
        size[cell] += ROUNDING * Math.abs(second[cell]) + 2 * RESOLUTION;
      }
    }
    double[] mean = totalMean(finest);
    for (int cell = 0; cell < variance.length; cell++) {
      variance[cell] -= mean[cell] * mean[cell];
      variance[cell] = variance[cell] > size[cell] ? variance[cell] : 0;
    }
    return variance;
  }

  /** The squared standard error of a level's mean, for independent samples. */
  double[] noiseOfSamples(int level) {
    double[] noise = variance(level).clone();
    double divisor = (double) Math.max(1, samples(level) - 1);
    for (int cell = 0; cell < noise.length; cell++) {
      noise[cell] /= divisor;
    }
    return noise;
  }

  /** The same for the mean's averages over any grid, from the spread of the replicates. */
  double[] noiseOfReplicates(int level, int cells) {
    double[][] each = replicates(level);
    double[] noise = new double[cells];
    if (each.length < 2) {
      return noise;
    }
    double[] mean = new double[cells];
    for (int r = 0; r < each.length; r++) {
      double[] values = Regrid.to(cells, each[r]);
      for (int cell = 0; cell < cells; cell++) {
        double step = values[cell] - mean[cell];
        mean[cell] += step / (r + 1);
        noise[cell] += step * (values[cell] - mean[cell]) / (each.length * (each.length - 1.0));
      }
    }
    // Evenly spread points may all count a rare event alike, and all be wrong by part of a sample.
    double[] variance = Regrid.to(cells, variance(level));
    double samples = (double) samples(level);
    for (int cell = 0; cell < cells; cell++) {
      if (noise[cell] * samples < AGREEMENT * variance[cell]) {
        noise[cell] = variance[cell] / samples * Math.min(1, 1 / (RARE * samples));
      }
    }
    return noise;
  }

  /**
   * How many standard errors the sampling error is unlikely to exceed, in the L1 norm on a grid. An
   * error made of many independent parts stays near its mean; one that is a single number does not.
   * Each Walsh contrast of the replicates is distributed much as the error is, so their norms tell.
   */
  double confidence(int cells) {
    int count = SobolDraws.REPLICATES;
    double[][] contrasts = new double[count][cells];
    for (int l = 0; l < levels(); l++) {
      double[][] each = replicates(l);
      if (each.length < count) {
        return USUAL_CONFIDENCE;
      }
      for (int r = 0; r < count; r++) {
        add(contrasts[r], Regrid.to(cells, each[r]));
      }
    }
    for (int bit = 1; bit < count; bit *= 2) {
      for (int r = bit; r < count; r = (r + 1) | bit) {
        for (int cell = 0; cell < cells; cell++) {
          double other = contrasts[r - bit][cell];
          contrasts[r - bit][cell] = other + contrasts[r][cell];
          contrasts[r][cell] = other - contrasts[r][cell];
        }
      }
    }
    double mean = 0;
    double square = 0;
    for (int r = 1; r < count; r++) {
      double norm = Regrid.norm(contrasts[r]);
      mean += norm / (count - 1);
      square += norm * norm / (count - 1);
    }
    double variation = mean > 0 ? Math.sqrt(Math.max(0, square / (mean * mean) - 1)) : 0;
    // The mean magnitude of a normal error is 0.8 of its standard deviation.
    return Math.max(LEAST_CONFIDENCE, Math.min(MOST_CONFIDENCE, 0.8 * (1 + 3 * variation)));
  }

  /** The means of the replicates that have samples. */
  private double[][] replicates(int level) {
    if (replicates[level] == null) {
      int count = part.replicates();
      long[] bounds = terms.get(level).done().bounds();
      double[][] each = new double[count][];
      int filled = 0;
      for (int r = 0; r < count; r++) {
        long samples = 0;
        for (int k = 0; k < bounds.length; k += 2) {
          samples += (bounds[k + 1] + count - 1 - r) / count - (bounds[k] + count - 1 - r) / count;
        }
        if (samples > 0) {
          each[filled++] = part.readReplicate(terms.get(level).sums(), row, r, (double) samples);
        }
      }
      replicates[level] = Arrays.copyOf(each, filled);
    }
    return replicates[level];
  }

  static void add(double[] total, double[] more) {
    for (int cell = 0; cell < total.length; cell++) {
      total[cell] += more[cell];
    }
  }
}
