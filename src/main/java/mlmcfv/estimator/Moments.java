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

  /** Adds one sample to one row, from left to right. */
  static final class Writer {
    private long[] words;
    private int cells;
    private int row;
    private int replicateRow;
    private double factor;
    private long meanHigh;
    private long meanLow;
    private long squareHigh;
    private long squareLow;
    private long secondHigh;
    private long secondLow;
    private long rough;

    Writer begin(Sums sums, Moments part, int rowIndex, long sample, double weight) {
      words = sums.words;
      cells = part.cells;
      row = part.start + rowIndex * part.cells * WORDS;
      replicateRow =
          part.replicates == 0
              ? -1
              : part.replicateRow(rowIndex, (int) sample & (part.replicates - 1));
      factor = weight * HIGH_UNITS;
      meanHigh = meanLow = squareHigh = squareLow = secondHigh = secondLow = rough = ZERO;
      return this;
    }

    /** The sample has these values from this cell on. */
    void put(int cell, double a, double b) {
      long[] w = words;
      int place = place(cell, cells);
      int at = row + place * WORDS;
      double d = a - b;
      double mean = d * factor;
      double square = mean * d;
      double second = mean * (a + b);
      w[at] -= meanHigh - (meanHigh = high(mean));
      w[at + 1] -= meanLow - (meanLow = low(mean));
      w[at + 2] -= squareHigh - (squareHigh = high(square));
      w[at + 3] -= squareLow - (squareLow = low(square));
      w[at + 4] -= secondHigh - (secondHigh = high(second));
      w[at + 5] -= secondLow - (secondLow = low(second));
      if (replicateRow >= 0) {
        w[replicateRow + place] -= rough - (rough = high(mean * (1 << REPLICATE_BITS)));
      }
    }

    private static long high(double x) {
      return Double.doubleToRawLongBits(x + ROUNDER);
    }

    private static long low(double x) {
      return high((x - ((x + ROUNDER) - ROUNDER)) * LOW_UNITS);
    }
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
