package mlmcfv.solver;

import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LT;
import static mlmcfv.formula.VectorFormula.LANES;
import static mlmcfv.formula.VectorFormula.ORIGIN;
import static mlmcfv.formula.VectorFormula.SPECIES;

import jdk.incubator.vector.DoubleVector;
import mlmcfv.formula.CompiledFormula;
import mlmcfv.formula.VectorFormula;

/**
 * {@link ScalarStencils} a block at a time, operation for operation. A cell's neighbour lies the
 * batch's width away. The loops are kept short, since the JIT boxes vectors in a long one.
 */
final class VectorStencils implements Stencils {
  private final VectorFormula flux;
  private final double[] scratch;

  /** Null where the flux is too long to go inside a stencil's loop. */
  private final VectorFormula.Inline inline;

  VectorStencils(CompiledFormula compiled) {
    flux = compiled.vector();
    scratch = flux.newScratch();
    inline = flux.inline().orElse(null);
  }

  @Override
  public int lanes() {
    return LANES;
  }

  @Override
  public void flux(double[] in, double[] out, double[] table, int[] entries, int from, int to) {
    flux.apply(in, out, table, entries, scratch, from, to);
  }

  @Override
  public void upwind(Batch batch, int from, int to) {
    if (inline != null && batch.width == LANES) {
      upwindInOnePass(batch, Math.max(from, 1), to);
    } else {
      flux(batch, batch.u, batch.flow, from, to);
      update(batch, from, to);
    }
  }

  /** With a sample in every lane, the flow into a block is the flow out of the block before. */
  private void upwindInOnePass(Batch batch, int from, int to) {
    VectorFormula.Inline f = inline;
    double[] u = batch.u;
    double[] table = batch.table;
    int[] entries = batch.entries;
    int ratio = batch.ratio;
    DoubleVector in = f.at(load(u, ORIGIN + (from - 1) * LANES), table, entries[from - 1]);
    for (int block = from; block < to; block++) {
      int i = ORIGIN + block * LANES;
      int entry = entries[block];
      DoubleVector state = load(u, i);
      DoubleVector out = f.at(state, table, entry);
      in.sub(out).fma(load(table, entry + ratio), state).intoArray(u, i);
      in = out;
    }
  }

  @Override
  public void faces(Batch batch, int from, int to) {
    slopes(batch, from, to);
    flux(batch, batch.left, batch.leftFlux, from, to);
    flux(batch, batch.right, batch.rightFlux, from, to);
    halfStep(batch, from, to);
  }

  private static void slopes(Batch batch, int from, int to) {
    double[] u = batch.u;
    double[] table = batch.table;
    int width = batch.width;
    for (int block = from; block < to; block++) {
      int i = ORIGIN + block * LANES;
      DoubleVector state = load(u, i);
      DoubleVector back = state.sub(load(u, i - width));
      DoubleVector ahead = load(u, i + width).sub(state);
      DoubleVector limit =
          smaller(back, ahead).mul(load(table, batch.entries[block] + batch.limiter));
      DoubleVector zero = DoubleVector.zero(SPECIES);
      DoubleVector half =
          zero.blend(smaller(limit, back.add(ahead).mul(0.25)), back.mul(ahead).compare(GT, zero));
      half.intoArray(batch.halfSlope, i);
      state.sub(half).intoArray(batch.left, i);
      state.add(half).intoArray(batch.right, i);
    }
  }

  private static void halfStep(Batch batch, int from, int to) {
    double[] u = batch.u;
    double[] table = batch.table;
    int width = batch.width;
    for (int block = from; block < to; block++) {
      int i = ORIGIN + block * LANES;
      DoubleVector state = load(u, i);
      DoubleVector half = load(batch.halfSlope, i);
      DoubleVector change = load(batch.rightFlux, i).sub(load(batch.leftFlux, i));
      DoubleVector shift = change.mul(load(table, batch.entries[block] + batch.halfRatio));
      state.sub(smaller(half.add(shift), state.sub(load(u, i - width)))).intoArray(batch.left, i);
      state.add(smaller(half.sub(shift), load(u, i + width).sub(state))).intoArray(batch.right, i);
    }
  }

  @Override
  public void godunov(
      Batch batch,
      double[] left,
      double[] leftFlux,
      double[] right,
      double[] rightFlux,
      int from,
      int to) {
    double[] table = batch.table;
    int width = batch.width;
    for (int block = from; block < to; block++) {
      int i = ORIGIN + block * LANES;
      int entry = batch.entries[block];
      DoubleVector sign = load(table, entry + batch.sign);
      DoubleVector peakState = load(table, entry + batch.peakState);
      DoubleVector peakFlux = load(table, entry + batch.peakFlux);
      DoubleVector demand =
          peakFlux.blend(
              load(rightFlux, i).mul(sign), load(right, i).mul(sign).compare(LT, peakState));
      DoubleVector supply =
          peakFlux.blend(
              load(leftFlux, i + width).mul(sign),
              load(left, i + width).mul(sign).compare(GT, peakState));
      supply.blend(demand, demand.compare(LT, supply)).mul(sign).intoArray(batch.flow, i);
    }
  }

  @Override
  public void update(Batch batch, int from, int to) {
    double[] u = batch.u;
    double[] flow = batch.flow;
    int width = batch.width;
    for (int block = from; block < to; block++) {
      int i = ORIGIN + block * LANES;
      DoubleVector ratio = load(batch.table, batch.entries[block] + batch.ratio);
      load(flow, i - width).sub(load(flow, i)).fma(ratio, load(u, i)).intoArray(u, i);
    }
  }

  private static DoubleVector smaller(DoubleVector a, DoubleVector b) {
    return b.blend(a, a.abs().compare(LT, b.abs()));
  }

  private static DoubleVector load(double[] array, int index) {
    return DoubleVector.fromArray(SPECIES, array, index);
  }
}
