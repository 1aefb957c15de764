package mlmcfv.estimator;

import java.util.Arrays;
import java.util.List;

/**
 * A part of the {@link Sums}: rows of cells, each with a histogram to which fine values add and
 * from which coarse values take. As in {@link Moments}, a cell stores its difference from the one
 * before. Each bin also sums where in it the values fell, so that a state which many samples share
 * comes back as itself, and a value beyond the end bins is not lost.
 *
 * <p>Equal bins cover the span that the pilot expects. On either side follows a tail of octaves,
 * each twice as wide as the one before, for what the pilot could not foresee.
 */
record Histogram(int start, int cells, int spanBins, int octaves, int octaveBins) {
  private static final double PLACE_UNITS = 0x1p12;

  /** How far beyond the ends, in bins, a value still counts as where it is. */
  private static final double OVERHANG = 512;

  private int bins() {
    return spanBins + 2 * octaves * octaveBins;
  }

  long rowWords() {
    return 2L * cells * bins();
  }

  /** The position, in bins, of a share of the span. */
  private double position(double share) {
    double inside = Math.max(0, Math.min(1, share));
    double beyond = 1 + Math.abs(share - inside);
    int octave = Math.min(octaves - 1, Math.getExponent(beyond));
    double tail = octaveBins * (octave + beyond / (1 << octave) - 1);
    return octaves * octaveBins + inside * spanBins + (share < 0 ? -tail : tail);
  }

  private double share(double position) {
    double offset = position - octaves * octaveBins;
    double inside = Math.max(0, Math.min(spanBins, offset));
    double tail = Math.abs(offset - inside) / octaveBins;
    int octave = Math.min(octaves - 1, (int) tail);
    double beyond = (1 + tail - octave) * (1 << octave) - 1;
    return inside / spanBins + (offset < 0 ? -beyond : beyond);
  }

  /** Adds a value, given as a share of the histogram's span, to the cells from one to another. */
  void add(Sums sums, int row, int from, int to, double share, long weight) {
    int bins = bins();
    double position = Math.max(-OVERHANG, Math.min(bins + OVERHANG, position(share)));
    int bin = Math.max(0, Math.min(bins - 1, (int) position));
    long place = weight * Math.round((position - bin) * PLACE_UNITS);
    int at = start + 2 * ((row * cells + from) * bins + bin);
    sums.words[at] += weight;
    sums.words[at + 1] += place;
    if (to < cells) {
      at += 2 * (to - from) * bins;
      sums.words[at] -= weight;
      sums.words[at + 1] -= place;
    }
  }

  /**
   * The quantiles of each cell of a row, as shares of the span.
   *
   * @param weights the total weight of each level
   */
  double[][] quantiles(List<Sums> levels, double[] weights, int row, List<Double> probabilities) {
    int bins = bins();
    double[][] quantiles = new double[probabilities.size()][cells];
    long[][] running = new long[levels.size()][2 * bins];
    double[] both = new double[2 * bins];
    double[] below = new double[bins + 1];
    for (int cell = 0; cell < cells; cell++) {
      Arrays.fill(both, 0);
      for (int l = 0; l < running.length; l++) {
        long[] words = levels.get(l).words;
        double share = 1 / weights[l];
        for (int k = 0, at = start + 2 * (row * cells + cell) * bins; k < both.length; k++) {
          running[l][k] += words[at + k];
          both[k] += (double) running[l][k] * share;
        }
      }
      below[0] = 0;
      for (int bin = 0; bin < bins; bin++) {
        below[bin + 1] = below[bin] + both[2 * bin];
      }
      // A multilevel estimate of a distribution function need not rise; rearranged, it does.
      Arrays.sort(below, 1, bins);
      for (int p = 0; p < quantiles.length; p++) {
        quantiles[p][cell] = share(quantile(both, below, probabilities.get(p) * below[bins]));
      }
    }
    return quantiles;
  }

  private double quantile(double[] both, double[] below, double probability) {
    int bins = bins();
    int bin = 0;
    while (bin < bins - 1 && below[bin + 1] < probability) {
      bin++;
    }
    double mass = below[bin + 1] - below[bin];
    double centre = both[2 * bin] > 1e-12 ? both[2 * bin + 1] / both[2 * bin] / PLACE_UNITS : 0.5;
    centre = Math.max(bin == 0 ? -OVERHANG : 0, Math.min(bin == bins - 1 ? OVERHANG : 1, centre));
    // A bin far fuller than its neighbours holds one state; otherwise its mass is spread.
    double neighbours = below[Math.min(bins, bin + 2)] - below[Math.max(0, bin - 1)] - mass;
    double spread =
        Math.max(0, Math.min(centre, 1 - centre)) * Math.max(0, Math.min(1, neighbours / mass));
    return bin + centre + spread * (2 * (probability - below[bin]) / mass - 1);
  }
}
