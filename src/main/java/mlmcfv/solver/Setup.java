package mlmcfv.solver;

import static mlmcfv.problem.InvalidProblem.show;

import java.util.List;
import mlmcfv.problem.Boundary;
import mlmcfv.problem.Layer;
import mlmcfv.problem.Problem;
import mlmcfv.problem.Realisation;

/** A realisation made ready for one level: checked, with its grid and its time step. */
public final class Setup {
  private static final double MOST_STEPS = 1e9;

  /** Allows for the error of the surveyed speed when lambda is at its limit. */
  private static final double LARGEST_COURANT = 1 + 1e-6;

  final Model model;
  final Realisation realisation;
  final Grid grid;
  final InitialData initial;
  final LayerFlux[] fluxes;

  /** The initial and boundary states of each layer. */
  final Interval[] data;

  Waves waves;

  /** The longest time step. */
  private double dt;

  Setup(Model model, Realisation realisation, LayerFlux[] fluxes, int cells) {
    this.model = model;
    this.realisation = realisation;
    this.fluxes = fluxes;
    grid = new Grid(realisation, cells);
    initial = new InitialData(realisation, grid);
    data = initial.states();
    Problem problem = model.problem();
    // Boundary states that vary matter at the steps' times, which depend on them in turn.
    boolean varies = problem.left().variesInTime() || problem.right().variesInTime();
    dt = varies ? problem.finalTime() / cells : Double.POSITIVE_INFINITY;
    long steps;
    do {
      steps = varies ? totalSteps() : 0;
      int last = data.length - 1;
      data[0] = data[0].with(boundaryStates(problem.left(), 0));
      Interval outlet = boundaryStates(problem.right(), last);
      if (model.scheme() == Scheme.GHOST_CELL) {
        waves = Waves.rising(realisation, fluxes, data);
        if (!outlet.isEmpty()) {
          waves.confirmFreeOutlet(realisation, fluxes[last], outlet);
        }
      } else {
        data[last] = data[last].with(outlet);
        waves = Waves.conservative(realisation, fluxes, data);
      }
      double allowed = model.timeStep().ratio(waves.speed) * grid.dx * grid.narrowest;
      dt = model.timeStep() instanceof TimeStep.Lambda ? allowed : Math.min(dt, allowed);
      if (problem.finalTime() > MOST_STEPS * dt) {
        throw realisation.fault(
            "problem.time",
            "needs "
                + show(Math.ceil(problem.finalTime() / dt))
                + " steps on "
                + cells
                + " cells, with waves of speed "
                + show(waves.speed)
                + "; the limit is 1e9");
      }
    } while (varies && steps != totalSteps());
    if (breaksCfl(waves.speed)) {
      // Ghost-cell runs are watched, in case the fastest states are never reached.
      boolean certain =
          model.scheme() != Scheme.GHOST_CELL
              || breaksCfl(
                  Waves.confirmRising(realisation, fluxes, data, Waves.nothing(data.length)));
      if (certain) {
        throw stepTooLong(waves.speed);
      }
    }
  }

  private Interval boundaryStates(Boundary boundary, int layer) {
    if (!(boundary instanceof Boundary.State state)) {
      return Interval.EMPTY;
    }
    return state.variesInTime()
        ? history(state, layer)
        : Interval.EMPTY.with(boundaryState(state, layer, 0));
  }

  private Interval history(Boundary.State state, int layer) {
    Interval states = Interval.EMPTY;
    for (int output = 0; output < model.problem().times().size(); output++) {
      int steps = steps(output);
      for (int n = 0; n < steps; n++) {
        states = states.with(boundaryState(state, layer, time(output, steps, n + 0.5)));
      }
    }
    return states;
  }

  double boundaryState(Boundary.State state, int layerIndex, double t) {
    Layer layer = realisation.layer(layerIndex);
    double u = state.formula().evaluate(realisation.valuesAt(layer, 0, t));
    return realisation.admitted("problem.boundary", layer, u);
  }

  /** The time from the output before to this one. */
  double duration(int output) {
    List<Double> times = model.problem().times();
    return times.get(output) - (output == 0 ? 0 : times.get(output - 1));
  }

  /** The number of equal steps that lead up to an output time. */
  int steps(int output) {
    double duration = duration(output);
    return duration == 0 ? 0 : (int) Math.max(1, Math.ceil(duration / dt * (1 - 1e-10)));
  }

  /** The time after {@code n} of the steps that lead up to an output time. */
  double time(int output, int steps, double n) {
    return model.problem().times().get(output) - duration(output) * (1 - n / steps);
  }

  /** The lowest and the highest of the initial and boundary states. */
  public double[] extremeData() {
    Interval all = Interval.EMPTY;
    for (Interval states : data) {
      all = all.with(states);
    }
    return new double[] {all.low(), all.high()};
  }

  /** The speed of the fastest wave. */
  public double speed() {
    return waves.speed;
  }

  /** The steps to the final time, not rounded. */
  public double steps() {
    return model.problem().finalTime() / dt;
  }

  private long totalSteps() {
    long total = 0;
    for (int output = 0; output < model.problem().times().size(); output++) {
      total += steps(output);
    }
    return total;
  }

  /** The largest Courant number in a layer. */
  double courant(int layer) {
    double speed = waves.shapes[layer].speed() / realisation.layer(layer).porosity;
    return speed == 0 ? 0 : speed * dt / (grid.dx * grid.narrowest);
  }

  /** Whether the run must note what flows into each layer, for {@link #confirm}. */
  boolean isWatched() {
    return waves.doubtful || breaksCfl(waves.speed);
  }

  /** Refuses a watched run that met a state on which its flux falls or is too fast. */
  void confirm(Interval[] inflows, Interval copiedStates) {
    Interval[] seen = data.clone();
    seen[0] = seen[0].with(copiedStates);
    if (breaksCfl(waves.speed)) {
      // An unstable run makes up states, so no other cause can be trusted.
      Sweep sweep = new Sweep(realisation, fluxes, seen, 1).observed(inflows);
      if (sweep.obstacle().isPresent() || breaksCfl(Waves.speed(realisation, sweep.shapes))) {
        throw stepTooLong(waves.speed);
      }
    } else {
      double speed = Waves.confirmRising(realisation, fluxes, seen, inflows);
      double courant = speed * dt / (grid.dx * grid.narrowest);
      if (courant > LARGEST_COURANT && speed > Survey.SPEED_ERROR * waves.speed) {
        throw model.timeStep() instanceof TimeStep.Cfl cfl
            ? realisation.fault(
                "scheme.cfl",
                "is too large, since the run meets faster waves than its data foretell; keep it below "
                    + show(cfl.value() / courant))
            : stepTooLong(speed);
      }
    }
  }

  private boolean breaksCfl(double speed) {
    return model.timeStep() instanceof TimeStep.Lambda lambda
        && lambda.value() * speed > LARGEST_COURANT;
  }

  /** Shorter steps meet other boundary states, so the lambda to advise is tried first. */
  private StepTooLong stepTooLong(double speed) {
    StepTooLong refusal =
        new StepTooLong(dt / (grid.dx * grid.narrowest), speed, realisation.settings());
    Problem problem = model.problem();
    if (problem.left().variesInTime() || problem.right().variesInTime()) {
      TimeStep advised = new TimeStep.Lambda(StepTooLong.largestLambda(speed).doubleValue());
      Model mended = new Model(problem, model.scheme(), advised, model.quantities());
      try {
        double met = new Setup(mended, realisation, fluxes, grid.uniformCells).speed();
        return refusal.withSpeed(Math.max(speed, met));
      } catch (StepTooLong again) {
        return refusal.withSpeed(again.speed());
      }
    }
    return refusal;
  }

  /** Samples near each other in this order have their waves in much the same places. */
  public double batchOrder() {
    double interfaces = 0;
    for (int i = 1; i < grid.layers(); i++) {
      interfaces += realisation.layer(i).start / (grid.layers() - 1);
    }
    return interfaces + waves.speed * model.problem().finalTime();
  }

  /** The centres of the cells. */
  public double[] centres() {
    double[] centres = new double[grid.cells()];
    for (int i = 0; i < grid.layers(); i++) {
      for (int cell = grid.firstCell(i); cell <= grid.lastCell(i); cell++) {
        centres[cell] = grid.x(grid.centre(i, cell));
      }
    }
    return centres;
  }

  /** The value in each cell, of this setup's solution at an output time. */
  public double[] cellValues(Solution solution, int output) {
    double[] values = new double[grid.cells()];
    int piece = solution.firstPiece(output);
    for (int i = 0; i < grid.layers(); i++) {
      for (int cell = grid.firstCell(i); cell <= grid.lastCell(i); cell++) {
        piece += solution.end(piece) < grid.centre(i, cell) ? 1 : 0;
        values[cell] = solution.value(piece);
      }
    }
    return values;
  }

  public Realisation realisation() {
    return realisation;
  }
}
