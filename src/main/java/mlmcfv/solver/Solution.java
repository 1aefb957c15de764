package mlmcfv.solver;

import java.util.Arrays;

/**
 * What one solve gives: u at each output time as a step function, with equal neighbours joined, and
 * the quantities. A solver fills it again for each batch.
 */
public final class Solution {
  private final int[] firstPiece;
  private final double[][] quantities;
  private double[] ends = new double[64];
  private double[] values = new double[64];
  private int pieces;
  private int cells;

  public Solution(Model model) {
    int outputs = model.problem().times().size();
    firstPiece = new int[outputs + 1];
    quantities = new double[model.quantities().size()][outputs];
  }

  /** The number of uniform cells, which is the unit of {@link #end}. */
  public int cells() {
    return cells;
  }

  /** The pieces of an output time go from here up to the first piece of the next. */
  public int firstPiece(int output) {
    return firstPiece[output];
  }

  /** Where a piece ends, in uniform cells from the start of the domain. */
  public double end(int piece) {
    return ends[piece];
  }

  public double value(int piece) {
    return values[piece];
  }

  public double quantity(int index, int output) {
    return quantities[index][output];
  }

  /** Starts an output time, making room for that many more pieces. */
  void begin(int output, int uniformCells, int room) {
    cells = uniformCells;
    pieces = firstPiece[output];
    if (pieces + room > ends.length) {
      ends = Arrays.copyOf(ends, pieces + pieces / 2 + room);
      values = Arrays.copyOf(values, ends.length);
    }
  }

  /**
   * Adds the cells of a layer: one with the first value, and the rest from a strided array. The
   * edges between them are one apart.
   */
  void addCells(
      double first, double[] rest, int start, int stride, int count, double firstEdge, double end) {
    double[] to = values;
    double[] until = ends;
    int piece = pieces;
    double edge = firstEdge;
    long previous = Double.doubleToRawLongBits(first);
    to[piece] = first;
    // Without a branch, which would be hard to predict.
    for (int k = 1, at = start; k < count; k++, at += stride) {
      long change = Double.doubleToRawLongBits(rest[at]) ^ previous;
      previous ^= change;
      until[piece] = edge++;
      piece += (int) ((change | -change) >>> 63);
      to[piece] = rest[at];
    }
    until[piece] = end;
    pieces = piece + 1;
  }

  int pieces() {
    return pieces;
  }

  void setValue(int piece, double value) {
    values[piece] = value;
  }

  void finish(int output) {
    firstPiece[output + 1] = pieces;
  }

  void setQuantity(int index, int output, double value) {
    quantities[index][output] = withoutSignedZero(value);
  }

  /** Waiting for the other samples of a batch may change the sign of a zero, and nothing else. */
  private static double withoutSignedZero(double value) {
    return value + 0.0;
  }
}
