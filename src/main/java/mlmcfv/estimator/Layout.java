package mlmcfv.estimator;

/**
 * Where each sum lies in the words of a {@link Sums}. It is the same for every level of a run. Sums
 * of two words come first, then sums of one.
 */
final class Layout {
  /** For each output time: the L1 norms of u and of the correction, then two for each quantity. */
  static final int NORM = 0;

  static final int CORRECTION_NORM = 1;

  private static final int MOST_QUANTILE_CELLS = 1024;
  private static final int FEWEST_QUANTILE_CELLS = 256;
  private static final int QUANTILE_CELLS_OVER_TIME = 4096;

  final int outputs;
  final int quantities;

  /** The weights of the samples: their number, unless they are quadrature nodes. */
  final Moments weight;

  /** Of u, a row for each output time. */
  final Moments field;

  /** The same on the output grid, where that is coarser and the standard error needs it. */
  final Moments coarseField;

  final Moments scalars;
  final Histogram states;
  final Histogram measured;

  /** The words before this one are pairs with a carry. */
  final long pairedWords;

  final long words;

  /** No coarse field is kept for {@code coarseCells} 0. */
  Layout(
      int outputs, int quantities, int cells, int coarseCells, int replicates, boolean quantiles) {
    this.outputs = outputs;
    this.quantities = quantities;
    int rows = outputs * (2 + 2 * quantities);
    long fieldAt = Moments.WORDS;
    long coarseAt = fieldAt + (long) Moments.WORDS * outputs * cells;
    long scalarsAt = coarseAt + (long) Moments.WORDS * outputs * coarseCells;
    pairedWords = scalarsAt + (long) Moments.WORDS * rows;
    long scalarReplicatesAt = pairedWords + (long) replicates * outputs * cells;
    long statesAt = scalarReplicatesAt + (long) replicates * rows;
    weight = new Moments(0, 1, 0, 0);
    field = new Moments((int) fieldAt, cells, (int) pairedWords, replicates);
    coarseField = new Moments((int) coarseAt, coarseCells, 0, 0);
    scalars = new Moments((int) scalarsAt, 1, (int) scalarReplicatesAt, replicates);
    int allowed =
        Math.max(FEWEST_QUANTILE_CELLS, Integer.highestOneBit(QUANTILE_CELLS_OVER_TIME / outputs));
    int quantileCells = quantiles ? Math.min(cells, Math.min(MOST_QUANTILE_CELLS, allowed)) : 0;
    states = new Histogram((int) statesAt, quantileCells, 96, 4, 4);
    long measuredAt = statesAt + outputs * states.rowWords();
    measured = new Histogram((int) measuredAt, quantiles ? 1 : 0, 2048, 16, 64);
    words = measuredAt + measured.rowWords() * outputs * quantities;
  }

  int scalarRow(int output, int which) {
    return output * (2 + 2 * quantities) + which;
  }

  int quantityRow(int output, int quantity) {
    return scalarRow(output, 2 + 2 * quantity);
  }

  /** Whether the quantity is below the output time: for an arrival, whether it has happened. */
  int reachedRow(int output, int quantity) {
    return quantityRow(output, quantity) + 1;
  }
}
