package mlmcfv.solver;

import static mlmcfv.formula.VectorFormula.ORIGIN;

import mlmcfv.formula.CompiledFormula;

/** The definition of the schemes' loops: one sample, and one cell to a block. */
final class ScalarStencils implements Stencils {
  private final CompiledFormula.Scalar flux;

  ScalarStencils(CompiledFormula flux) {
    this.flux = flux.scalar();
  }

  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void flux(double[] in, double[] out, double[] table, int[] entries, int from, int to) {
    for (int j = from; j < to; j++) {
      out[ORIGIN + j] = flux.at(in[ORIGIN + j], table, entries[j]);
    }
  }

  @Override
  public void upwind(Batch batch, int from, int to) {
    flux(batch, batch.u, batch.flow, from, to);
    update(batch, from, to);
  }

  @Override
  public void faces(Batch batch, int from, int to) {
    double[] u = batch.u;
    double[] table = batch.table;
    for (int j = from; j < to; j++) {
      int i = ORIGIN + j;
      int entry = batch.entries[j];
      double back = u[i] - u[i - 1];
      double ahead = u[i + 1] - u[i];
      // Half the generalised minmod slope.
      double limit = smaller(back, ahead) * table[entry + batch.limiter];
      double half = back * ahead > 0 ? smaller(limit, (back + ahead) * 0.25) : 0;
      double change = flux.at(u[i] + half, table, entry) - flux.at(u[i] - half, table, entry);
      double shift = change * table[entry + batch.halfRatio];
      // No face may pass the neighbouring cell's state, so none leaves the range.
      batch.left[i] = u[i] - smaller(half + shift, back);
      batch.right[i] = u[i] + smaller(half - shift, ahead);
    }
  }

  private static double smaller(double a, double b) {
    return Math.abs(a) < Math.abs(b) ? a : b;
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
    for (int j = from; j < to; j++) {
      int i = ORIGIN + j;
      int entry = batch.entries[j];
      batch.flow[i] =
          godunov(
              right[i],
              rightFlux[i],
              left[i + 1],
              leftFlux[i + 1],
              table[entry + batch.sign],
              table[entry + batch.peakState],
              table[entry + batch.peakFlux]);
    }
  }

  /**
   * The lesser of what the state a can send and what the state b can take, for a flux with one
   * peak. With the sign -1, u and f are both turned over, which makes a peak of a trough.
   */
  static double godunov(
      double a, double fa, double b, double fb, double sign, double peakState, double peakFlux) {
    double demand = a * sign < peakState ? fa * sign : peakFlux;
    double supply = b * sign > peakState ? fb * sign : peakFlux;
    return (demand < supply ? demand : supply) * sign;
  }

  @Override
  public void update(Batch batch, int from, int to) {
    double[] u = batch.u;
    double[] flow = batch.flow;
    for (int j = from; j < to; j++) {
      int i = ORIGIN + j;
      u[i] = Math.fma(flow[i - 1] - flow[i], batch.table[batch.entries[j] + batch.ratio], u[i]);
    }
  }
}
