package mlmcfv.estimator;

import java.util.List;
import mlmcfv.solver.Model;
import mlmcfv.solver.Solution;

/** Adds the solutions of a sample to the sums of its level. Each thread needs its own. */
final class Summation {
  private static final double LIMIT = 1 << Scale.HEADROOM;

  private final Layout layout;
  private final List<Scale> scales;
  private final List<Double> times;
  private final double histogramUnit;
  private final double centre;
  private final double perUnit;
  private final Moments.Writer writer = new Moments.Writer();

  // Of the latest projection, in scaled units, summed over the cells.
  private double normGain;
  private double correctionNorm;

  Summation(Model model, Layout layout, List<Scale> scales, double histogramUnit) {
    this.layout = layout;
    this.scales = scales;
    this.histogramUnit = histogramUnit;
    times = model.problem().times();
    centre = scales.get(0).centre();
    perUnit = 1 / scales.get(0).unit();
  }

  /**
   * Adds a sample.
   *
   * @param coarse null on the coarsest level
   * @throws OutOfScale which leaves the sums useless
   */
  void add(Sums sums, long sample, double weight, Solution fine, Solution coarse) {
    writer.begin(sums, layout.weight, 0, sample, weight).put(0, 1, 0);
    for (int output = 0; output < layout.outputs; output++) {
      if (layout.coarseField.cells() > 0) {
        writer.begin(sums, layout.coarseField, output, sample, weight);
        project(layout.coarseField.cells(), output, fine, coarse);
      }
      int cells = layout.field.cells();
      writer.begin(sums, layout.field, output, sample, weight);
      project(cells, output, fine, coarse);
      int row = layout.scalarRow(output, Layout.NORM);
      writer.begin(sums, layout.scalars, row, sample, weight).put(0, normGain / cells, 0);
      row = layout.scalarRow(output, Layout.CORRECTION_NORM);
      writer.begin(sums, layout.scalars, row, sample, weight).put(0, correctionNorm / cells, 0);
      for (int q = 0; q < layout.quantities; q++) {
        addQuantity(sums, sample, weight, output, q, fine, coarse);
      }
      if (layout.states.cells() > 0) {
        long count = Math.round(weight * histogramUnit);
        addToHistograms(sums, output, fine, count);
        if (coarse != null) {
          addToHistograms(sums, output, coarse, -count);
        }
      }
    }
    sums.sampleAdded();
  }

  /** Walks along both step functions, and writes their averages over that many equal cells. */
  private void project(int cells, int output, Solution fine, Solution coarse) {
    int i = fine.firstPiece(output);
    int lastFine = fine.firstPiece(output + 1) - 1;
    int j = coarse == null ? 0 : coarse.firstPiece(output);
    int lastCoarse = coarse == null ? 0 : coarse.firstPiece(output + 1) - 1;
    double fineWidth = (double) cells / fine.cells();
    double fineEnd = i == lastFine ? cells : fine.end(i) * fineWidth;
    double coarseEnd = j == lastCoarse ? cells : coarse.end(j) * 2 * fineWidth;
    double a = scaled(fine.value(i));
    double b = coarse == null ? 0 : scaled(coarse.value(j));
    double zero = -centre * perUnit;
    double gain = 0;
    double correction = 0;
    double position = 0;
    int cell = 0;
    double partOfA = 0;
    double partOfB = 0;
    while (true) {
      double end = fineEnd < coarseEnd ? fineEnd : coarseEnd;
      int endCell = (int) end;
      gain += (Math.abs(a - zero) - Math.abs(b - zero)) * (end - position);
      correction += Math.abs(a - b) * (end - position);
      if (endCell > cell) {
        if (position > cell) {
          double rest = cell + 1 - position;
          writer.put(cell++, partOfA + a * rest, partOfB + b * rest);
        }
        if (endCell > cell) {
          writer.put(cell, a, b);
        }
        cell = endCell;
        position = endCell;
        partOfA = 0;
        partOfB = 0;
      }
      if (endCell == cells) {
        break;
      }
      partOfA += a * (end - position);
      partOfB += b * (end - position);
      position = end;
      if (fineEnd == end) {
        a = scaled(fine.value(++i));
        fineEnd = i == lastFine ? cells : fine.end(i) * fineWidth;
      }
      if (coarseEnd == end) {
        b = scaled(coarse.value(++j));
        coarseEnd = j == lastCoarse ? cells : coarse.end(j) * 2 * fineWidth;
      }
    }
    normGain = gain;
    correctionNorm = correction;
  }

  private double scaled(double u) {
    double scaled = (u - centre) * perUnit;
    if (Math.abs(scaled) >= LIMIT) {
      throw new OutOfScale(0, scales.get(0).exponentFor(u));
    }
    return scaled;
  }

  private void addQuantity(
      Sums sums, long sample, double weight, int output, int q, Solution fine, Solution coarse) {
    double a = fine.quantity(q, output);
    double b = coarse == null ? scales.get(1 + q).centre() : coarse.quantity(q, output);
    writer.begin(sums, layout.scalars, layout.quantityRow(output, q), sample, weight);
    writer.put(0, scaledQuantity(q, a), scaledQuantity(q, b));
    double time = times.get(output);
    writer.begin(sums, layout.scalars, layout.reachedRow(output, q), sample, weight);
    writer.put(0, a < time ? 1 : 0, coarse != null && b < time ? 1 : 0);
  }

  private double scaledQuantity(int q, double value) {
    Scale scale = scales.get(1 + q);
    double scaled = (value - scale.centre()) / scale.unit();
    if (Math.abs(scaled) >= LIMIT) {
      throw new OutOfScale(1 + q, scale.exponentFor(value));
    }
    return scaled;
  }

  /** A cell of the histogram's grid takes the state at its centre. */
  private void addToHistograms(Sums sums, int output, Solution solution, long count) {
    double width = (double) layout.states.cells() / solution.cells();
    int from = 0;
    for (int piece = solution.firstPiece(output);
        piece < solution.firstPiece(output + 1);
        piece++) {
      int to = (int) (solution.end(piece) * width + 0.5);
      if (to > from) {
        layout.states.add(sums, output, from, to, share(0, solution.value(piece)), count);
        from = to;
      }
    }
    for (int q = 0; q < layout.quantities; q++) {
      double share = share(1 + q, solution.quantity(q, output));
      layout.measured.add(sums, output * layout.quantities + q, 0, 1, share, count);
    }
  }

  private double share(int channel, double value) {
    Scale scale = scales.get(channel);
    return scale.high() > scale.low() ? (value - scale.low()) / (scale.high() - scale.low()) : 0;
  }
}
