package mlmcfv.estimator;

/**
 * A part of the {@link Sums}: rows of cells, holding for a fine value a and a coarse value b the
 * sums of d = a - b, of d^2 and of a^2 - b^2, and the sum of d over each replicate.
 *
 * <p>A cell stores its difference from the cell before. So a sample costs work only where it jumps,
 * however fine the grid, and the rows are integrated once, when they are read.
 *
 * <p>Scaled values lie below 2^10, so all three terms lie below 2^22. In units of 2^-6 that leaves
 * the high word room for 2^34 samples, and the low word resolves 2^-54. The replicates serve error
 * estimates only, and make do with one word in units of 2^-21.
 */
record Moments(int start, int cells, int replicatesStart, int replicates) {
  static final int WORDS = 6;
  static final int MEAN = 0;
  static final int SQUARE = 2;
  static final int SECOND_MOMENT = 4;

  private static final double HIGH_UNITS = 0x1p6;
  private static final double LOW_UNITS = 0x1p48;
  private static final int REPLICATE_BITS = 15;

  /** Adding this rounds to an integer, which is left in the low bits. */
  private static final double ROUNDER = 0x1.8p52;

  private static final long ZERO = Double.doubleToRawLongBits(ROUNDER);

  /**
   * Where a cell stands in its row: the more often its number halves, the earlier. So the edges of
   * a coarse level lie together, and not a power of two apart, where they would share one cache
   * set.
   */
  private static int place(int cell, int cells) {
    int shift = Integer.numberOfTrailingZeros(cell) + 1;
    return cell == 0 ? 0 : ((cells - 1) >> shift) + 1 + (cell >> shift);
  }

  /** Adds one sample to one row. */
  void add(Sums sums, int row, long sample, double weight, Steps steps) {
    long[] words = sums.words;
    int first = start + row * cells * WORDS;
    double factor = weight * HIGH_UNITS;
    long meanHigh = ZERO;
    long meanLow = ZERO;
    long squareHigh = ZERO;
    long squareLow = ZERO;
    long secondHigh = ZERO;
    long secondLow = ZERO;
    for (int k = 0; k < steps.count; k++) {
      int at = first + place(steps.cells[k], cells) * WORDS;
      double d = steps.fine[k] - steps.coarse[k];
      double mean = d * factor;
      double square = mean * d;
      double second = mean * (steps.fine[k] + steps.coarse[k]);
      words[at + 5] -= secondLow - (secondLow = low(second));
      words[at] -= meanHigh - (meanHigh = high(mean));
      words[at + 1] -= meanLow - (meanLow = low(mean));
      words[at + 2] -= squareHigh - (squareHigh = high(square));
      words[at + 3] -= squareLow - (squareLow = low(square));
      words[at + 4] -= secondHigh - (secondHigh = high(second));
    }
    if (replicates > 0) {
      addToReplicate(words, replicateRow(row, (int) sample & (replicates - 1)), factor, steps);
    }
  }

  private void addToReplicate(long[] words, int first, double factor, Steps steps) {
    double units = factor * (1 << REPLICATE_BITS);
    long rough = ZERO;
    for (int k = 0; k < steps.count; k++) {
      double d = steps.fine[k] - steps.coarse[k];
      words[first + place(steps.cells[k], cells)] -= rough - (rough = high(d * units));
    }
  }

  private static long high(double x) {
    return Double.doubleToRawLongBits(x + ROUNDER);
  }

  private static long low(double x) {
    return high((x - ((x + ROUNDER) - ROUNDER)) * LOW_UNITS);
  }

  private int replicateRow(int row, int replicate) {
    return replicatesStart + (row * replicates + replicate) * cells;
  }

  /** One of the three sums in each cell of a row, divided by a total weight. */
  double[] read(Sums sums, int row, int which, double weight) {
    long[] words = sums.words;
    double[] values = new double[cells];
    long high = 0;
    long low = 0;
    for (int cell = 0; cell < cells; cell++) {
      int at = start + (row * cells + place(cell, cells)) * WORDS + which;
      low += words[at + 1];
      // A low word near zero keeps the digits of a small negative sum.
      long carry = (low + (1L << (Sums.LOW_BITS - 1))) >> Sums.LOW_BITS;
      high += words[at] + carry;
      low -= carry << Sums.LOW_BITS;
      values[cell] = ((double) high + (double) low / LOW_UNITS) / HIGH_UNITS / weight;
    }
    return values;
  }

  /** The sum of d over a replicate in each cell of a row, divided by a number of samples. */
  double[] readReplicate(Sums sums, int row, int replicate, double samples) {
    double[] values = new double[cells];
    double unit = 1 / (HIGH_UNITS * (1 << REPLICATE_BITS) * samples);
    long sum = 0;
    for (int cell = 0, at = replicateRow(row, replicate); cell < cells; cell++) {
      sum += sums.words[at + place(cell, cells)];
      values[cell] = (double) sum * unit;
    }
    return values;
  }
}
