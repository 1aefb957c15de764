package mlmcfv.solver;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;
import static mlmcfv.formula.VectorFormula.LANES;
import static mlmcfv.formula.VectorFormula.ORIGIN;
import static mlmcfv.solver.Blocks.lesser;
import static mlmcfv.solver.Blocks.load;
import static mlmcfv.solver.Blocks.minimum;
import static mlmcfv.solver.Blocks.positivePart;

import jdk.incubator.vector.DoubleVector;
import mlmcfv.formula.VectorFormula;

/**
 * For a flux short enough to go inside a loop, so that the divider works while the other units do
 * the rest. The flux comes first in each loop, since the JIT stops inlining it further on.
 */
final class FusedStencils extends VectorStencils {
  private final VectorFormula.Inline flux;

  FusedStencils(VectorFormula formula, VectorFormula.Inline flux) {
    super(formula);
    this.flux = flux;
  }

  @Override
  public void upwind(Batch batch, int from, int to) {
    if (batch.width == LANES) {
      upwindLoop(batch, Math.max(from, 1), to);
    } else {
      super.upwind(batch, from, to);
    }
  }

  private void upwindLoop(Batch batch, int from, int to) {
    VectorFormula.Inline f = flux;
    double[] u = batch.u;
    double[] right = batch.right;
    double[] table = batch.table;
    int[] entries = batch.entries;
    int ratio = batch.ratio;
    DoubleVector in = f.at(load(right, ORIGIN + (from - 1) * LANES), table, entries[from - 1]);
    for (int block = from; block < to; block++) {
      int i = ORIGIN + block * LANES;
      int entry = entries[block];
      DoubleVector out = f.at(load(right, i), table, entry);
      in.sub(out).fma(load(table, entry + ratio), load(u, i)).intoArray(u, i);
      in = out;
    }
  }

  @Override
  public void faces(Batch batch, int from, int to) {
    slopesLoop(batch, from, to);
    halfStepLoop(batch, from, to);
  }

  private void halfStepLoop(Batch batch, int from, int to) {
    VectorFormula.Inline f = flux;
    double[] u = batch.u;
    double[] table = batch.table;
    int width = batch.width;
    for (int block = from; block < to; block++) {
      int i = ORIGIN + block * LANES;
      int entry = batch.entries[block];
      DoubleVector state = load(u, i);
      DoubleVector half = load(batch.halfSlope, i);
      DoubleVector change =
          f.at(state.add(half), table, entry).sub(f.at(state.sub(half), table, entry));
      DoubleVector sign = Blocks.sign(half);
      DoubleVector back = state.sub(load(u, i - width)).mul(sign);
      DoubleVector ahead = positivePart(load(u, i + width).sub(state).mul(sign));
      DoubleVector shift = change.mul(load(batch.table, entry + batch.halfRatio).mul(sign));
      lesser(half.abs().add(shift), back).fma(sign.neg(), state).intoArray(batch.left, i);
      lesser(half.abs().sub(shift), ahead).fma(sign, state).intoArray(batch.right, i);
    }
  }

  @Override
  public void godunov(Batch batch, int from, int to) {
    if (batch.width < LANES) {
      super.godunov(batch, from, to);
      return;
    }
    if (batch.hasSlopes) {
      flux(batch, batch.left, batch.leftFlux, from, to);
    }
    godunovLoop(batch, from, to);
  }

  /** From right to left, so that each block finds the flux of the next one ready. */
  private void godunovLoop(Batch batch, int from, int to) {
    VectorFormula.Inline f = flux;
    double[] table = batch.table;
    int width = LANES;
    for (int k = from; k < to; k++) {
      int block = to - 1 - (k - from);
      int i = ORIGIN + block * LANES;
      int entry = batch.entries[block];
      DoubleVector a = load(batch.right, i);
      DoubleVector fa = f.at(a, table, entry);
      fa.intoArray(batch.rightFlux, i);
      DoubleVector sign = load(table, entry + batch.sign);
      DoubleVector peak = load(table, entry + batch.peakState);
      DoubleVector cap = load(table, entry + batch.peakFlux);
      DoubleVector demand = cap.blend(fa.mul(sign), a.mul(sign).compare(LT, peak));
      DoubleVector b = load(batch.left, i + width).mul(sign);
      DoubleVector supply =
          cap.blend(load(batch.leftFlux, i + width).mul(sign), b.compare(GT, peak));
      minimum(demand, supply).mul(sign).intoArray(batch.flow, i);
    }
  }
}
