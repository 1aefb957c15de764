package mlmcfv.solver;

import mlmcfv.problem.Boundary;
import mlmcfv.problem.Layer;
import mlmcfv.problem.Problem;

/** One sample within a batch: where its cells are, its boundary states and its ghost cells. */
final class Lane {
  final Runs runs = new Runs();
  Setup setup;

  private final Batch batch;
  private final int sample;
  private final Problem problem;
  private final boolean ghostScheme;
  private Grid grid;
  private int layers;
  private boolean ghostAtSeam;
  private int firstIndex;
  private int lastIndex;

  /** The initial state of every cell. */
  private double[] initial;

  private double[] buffer = new double[0];
  private double[] afterFirstStep = new double[0];
  private boolean started;
  private boolean held;

  Lane(Batch batch, int sample, Model model) {
    this.batch = batch;
    this.sample = sample;
    problem = model.problem();
    ghostScheme = model.scheme() == Scheme.GHOST_CELL;
  }

  void assign(Setup assigned) {
    setup = assigned;
    grid = setup.grid;
    layers = grid.layers();
    // A first layer of one cell keeps it, so that a ring is never all ghosts.
    ghostAtSeam =
        ghostScheme
            && problem.left() == Boundary.Kind.PERIODIC
            && layers > 1
            && grid.lastCell(0) > 0;
    firstIndex = batch.index(Batch.HALO, sample);
    lastIndex = index(layers - 1, grid.cells() - 1);
    runs.list(setup, this);
  }

  boolean hasGhost(int layer) {
    return layer == 0 ? ghostAtSeam : ghostScheme;
  }

  private boolean isGhost(int layer, int cell) {
    return cell == grid.firstCell(layer) && hasGhost(layer);
  }

  /** The last layer, up to the given one, that has a cell besides its ghost. */
  private int solvedLayerUpTo(int layer) {
    int solved = layer;
    while (isGhost(solved, grid.lastCell(solved))) {
      solved--;
    }
    return solved;
  }

  int lastSolvedLayer() {
    return solvedLayerUpTo(layers - 1);
  }

  private int slot(int layer, int cell) {
    return Batch.HALO + cell - (ghostScheme ? layer : 0) - (ghostAtSeam ? 1 : 0);
  }

  int slots() {
    return slot(layers - 1, grid.cells()) + Batch.HALO;
  }

  /** The place of a cell in the batch's arrays; for a ghost, that of the cell that feeds it. */
  private int index(int layer, int cell) {
    return batch.index(slot(layer, cell), sample);
  }

  int firstIndex(int layer) {
    return index(layer, grid.firstCell(layer));
  }

  /** Of the first cell that is no ghost. */
  int firstIndex() {
    return firstIndex;
  }

  int lastIndex() {
    return lastIndex;
  }

  /** Writes the initial state into that many slots. */
  void start(int slots) {
    if (buffer.length < grid.cells()) {
      buffer = new double[grid.cells() + grid.cells() / 16];
    }
    initial = setup.initial.averages(buffer);
    started = false;
    double[] u = batch.u;
    int width = batch.width;
    int at = firstIndex;
    for (int i = 0; i < layers; i++) {
      int last = grid.lastCell(i);
      for (int cell = grid.firstCell(i) + (hasGhost(i) ? 1 : 0); cell <= last; cell++) {
        u[at] = initial[cell];
        at += width;
      }
    }
    for (; at < batch.index(slots, 0); at += width) {
      u[at] = u[lastIndex];
    }
    // Every halo cell needs a state that has a flux: a ratio of zero does not keep NaN out.
    u[firstIndex - width] = u[firstIndex];
    u[firstIndex - 2 * width] = u[firstIndex];
    if (problem.left() instanceof Boundary.State state && !state.variesInTime()) {
      u[firstIndex - width] = setup.boundaryState(state, 0, 0);
    }
    if (!ghostScheme && problem.right() instanceof Boundary.State state && !state.variesInTime()) {
      u[lastIndex + width] = setup.boundaryState(state, layers - 1, 0);
    }
  }

  /** Whether the sample has done its steps, and waits for the others. */
  boolean isHeld() {
    return held;
  }

  void hold(boolean waits) {
    held = waits;
  }

  /** Whether the state to copy over the seam is that of a ghost cell. */
  boolean copiesGhost() {
    return problem.left() == Boundary.Kind.PERIODIC_STATE && isGhost(layers - 1, grid.cells() - 1);
  }

  /** Sets the outside states that are no mere copies, for a step as in {@link Setup#time}. */
  void computeHalos(int output, int steps, int n) {
    double time = setup.time(output, steps, n + 0.5);
    if (copiesGhost()) {
      batch.u[firstIndex - batch.width] = state(layers - 1, grid.cells() - 1);
    } else if (problem.left() instanceof Boundary.State state && state.variesInTime()) {
      batch.u[firstIndex - batch.width] = setup.boundaryState(state, 0, time);
    }
    if (!ghostScheme && problem.right() instanceof Boundary.State state && state.variesInTime()) {
      batch.u[lastIndex + batch.width] = setup.boundaryState(state, layers - 1, time);
    }
  }

  /**
   * In the first step a ghost cell still holds its initial state, and hands on that state's flux.
   * This works out the cells behind the ghosts, for {@link #finishFirstStep} to put in place.
   */
  void beginFirstStep() {
    if (afterFirstStep.length < layers) {
      afterFirstStep = new double[layers];
    }
    for (int i = 0; i < layers; i++) {
      int ghost = grid.firstCell(i);
      if (hasGhost(i) && ghost < grid.lastCell(i)) {
        double u = initial[ghost + 1];
        double gain =
            initial[ghost] == u ? 0 : setup.fluxes[i].at(initial[ghost]) - setup.fluxes[i].at(u);
        afterFirstStep[i] = Math.fma(gain, batch.ratioAt(index(i, ghost + 1)), u);
      }
    }
  }

  void finishFirstStep() {
    started = true;
    for (int i = 0; i < layers; i++) {
      int ghost = grid.firstCell(i);
      if (hasGhost(i) && ghost < grid.lastCell(i)) {
        batch.u[index(i, ghost + 1)] = afterFirstStep[i];
      }
    }
  }

  /** The flux that a layer's ghost cell hands on. */
  double inflow(int layer) {
    int source = solvedLayerUpTo(layer == 0 ? layers - 1 : layer - 1);
    return setup.fluxes[source].at(batch.u[index(source, grid.lastCell(source))]);
  }

  /** The state just outside the left end. */
  double leftHalo() {
    return batch.u[firstIndex - batch.width];
  }

  /** What flowed in at the left end, per unit time, in the latest step. */
  double flowAtLeftEnd() {
    return batch.rightward
        ? setup.fluxes[runs.layer[0]].at(batch.right[firstIndex - batch.width])
        : batch.flow[firstIndex - batch.width];
  }

  double state(int layer, int cell) {
    if (!isGhost(layer, cell)) {
      return batch.u[index(layer, cell)];
    }
    LayerFlux flux = setup.fluxes[layer];
    double inflow = inflow(layer);
    // Where the flux is level, many states would do; the cell then keeps its own.
    return started && flux.at(initial[cell]) != inflow
        ? flux.inverse(inflow, setup.data[layer].high(), 1)
        : initial[cell];
  }

  /** How much a cell has gained by the flow through its edges; a ghost gains nothing that way. */
  double gain(int layer, int cell) {
    return isGhost(layer, cell) ? 0 : batch.u[index(layer, cell)] - initial[cell];
  }

  /** Writes the present state as the solution at an output time. */
  void write(Solution solution, int output) {
    solution.begin(output, grid.uniformCells, grid.cells());
    for (int i = 0; i < layers; i++) {
      int first = grid.firstCell(i);
      int cells = grid.lastCell(i) - first + 1;
      int from = solution.pieces();
      solution.addCells(
          state(i, first),
          batch.u,
          index(i, first + 1),
          batch.width,
          cells,
          grid.edge(i, first + 1),
          grid.edge(i, first + cells));
      Layer layer = setup.realisation.layer(i);
      double low = Math.max(layer.low, -Double.MAX_VALUE);
      double high = Math.min(layer.high, Double.MAX_VALUE);
      for (int piece = from; piece < solution.pieces(); piece++) {
        double u = solution.value(piece);
        if (!(u >= low && u <= high)) {
          solution.setValue(piece, mended(layer, u));
        }
      }
    }
    solution.finish(output);
  }

  private double mended(Layer layer, double u) {
    if (!Double.isFinite(u)) {
      throw setup.realisation.fault(
          Waves.FLUX, "is not finite on a state that the solution reaches in " + layer);
    }
    // Rounding may step over the end of the range.
    return layer.admits(u) ? Math.max(layer.low, Math.min(layer.high, u)) : u;
  }
}
