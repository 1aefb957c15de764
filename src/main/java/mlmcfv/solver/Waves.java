package mlmcfv.solver;

import static mlmcfv.problem.InvalidProblem.show;

import java.util.Arrays;
import mlmcfv.problem.Boundary;
import mlmcfv.problem.Layer;
import mlmcfv.problem.Problem;
import mlmcfv.problem.Realisation;
import mlmcfv.solver.Shape.Kind;

/** What a scheme must know of a realisation's waves before it starts: their way and their speed. */
final class Waves {
  static final String FLUX = "problem.flux";

  private static final String OTHER_SCHEMES =
      "; the ghost-cell scheme needs a flux that rises on the states reached,"
          + " but \"muscl\" and \"godunov\" do not";

  /** For each layer, on the states that it may come to hold. */
  final Shape[] shapes;

  /** Whether every wave goes right and no end is closed, so that upwind fluxes are all it takes. */
  final boolean rightward;

  /** Whether the ghost-cell scheme may meet states that it cannot handle; only a run can tell. */
  final boolean doubtful;

  /** The largest |f'| / porosity. */
  final double speed;

  private Waves(Realisation realisation, Shape[] shapes, boolean rightward, boolean doubtful) {
    this.shapes = shapes;
    this.rightward = rightward;
    this.doubtful = doubtful;
    speed = speed(realisation, shapes);
  }

  static double speed(Realisation realisation, Shape[] shapes) {
    double fastest = 0;
    for (int i = 0; i < shapes.length; i++) {
      fastest = Math.max(fastest, shapes[i].speed() / realisation.layer(i).porosity);
    }
    return fastest;
  }

  /** For the ghost-cell scheme, given the initial and boundary states of each layer. */
  static Waves rising(Realisation realisation, LayerFlux[] fluxes, Interval[] data) {
    Sweep sweep = new Sweep(realisation, fluxes, data, 1).downstream();
    boolean doubtful = sweep.obstacle().isPresent();
    if (doubtful) {
      confirmRising(realisation, fluxes, data, nothing(data.length));
      for (int i = 0; i < data.length; i++) {
        sweep.shapes[i] = sweep.shapes[i].speed() > 0 ? sweep.shapes[i] : fluxes[i].shape(data[i]);
      }
    }
    return new Waves(realisation, sweep.shapes, true, doubtful);
  }

  static Interval[] nothing(int layers) {
    Interval[] empty = new Interval[layers];
    Arrays.fill(empty, Interval.EMPTY);
    return empty;
  }

  /** Refuses a flux that does not rise on the data and the inflows; else gives the top speed. */
  static double confirmRising(
      Realisation realisation, LayerFlux[] fluxes, Interval[] data, Interval[] inflows) {
    Sweep sweep = new Sweep(realisation, fluxes, data, 1).observed(inflows);
    if (sweep.obstacle().isPresent()) {
      boolean sound = Arrays.stream(sweep.shapes).allMatch(Waves::isSolvable);
      throw realisation.fault(FLUX, sweep.obstacle().get() + (sound ? OTHER_SCHEMES : ""));
    }
    return speed(realisation, sweep.shapes);
  }

  /** Upwind fluxes ignore the states beyond the right end, so those must send no wave back. */
  void confirmFreeOutlet(Realisation realisation, LayerFlux flux, Interval outside) {
    Shape inside = shapes[shapes.length - 1];
    Shape both = flux.shape(outside.with(inside.low()).with(inside.high()));
    if (both.flows(1) || !isSolvable(both)) {
      return;
    }
    for (double a : new double[] {inside.low(), inside.high()}) {
      for (double b : new double[] {outside.low(), outside.high()}) {
        double heldBack = flux.at(a) - both.godunov(a, flux.at(a), b, flux.at(b));
        if (Math.abs(heldBack) > 1e-9 * both.size()) {
          throw realisation.fault(
              "problem.boundary",
              "has the state "
                  + show(b)
                  + " at the right end, which sends a wave to the left"
                  + OTHER_SCHEMES);
        }
      }
    }
  }

  /** For the conservative schemes, given the initial and boundary states of each layer. */
  static Waves conservative(Realisation realisation, LayerFlux[] fluxes, Interval[] data) {
    Problem problem = realisation.problem();
    boolean ranged = !problem.range().isEmpty();
    boolean closed =
        problem.left() == Boundary.Kind.CLOSED || problem.right() == Boundary.Kind.CLOSED;
    Shape[] shapes = new Shape[data.length];
    for (int i = 0; ranged && i < shapes.length; i++) {
      Layer layer = realisation.layer(i);
      shapes[i] =
          solvable(realisation, i, fluxes[i].shape(new Interval(layer.low, layer.high)), true);
    }
    String obstacle = null;
    for (int direction = 1; direction >= -1; direction -= 2) {
      Boundary outlet = direction > 0 ? problem.right() : problem.left();
      if (ranged && (outlet == Boundary.Kind.CLOSED || !mayFlow(shapes, data, direction))) {
        continue;
      }
      Sweep sweep = new Sweep(realisation, fluxes, data, direction).downstream();
      if (sweep.obstacle().isEmpty()) {
        for (int i = 0; i < shapes.length; i++) {
          shapes[i] = sweep.shapes[i].oneWay(direction);
        }
        return new Waves(realisation, shapes, direction > 0 && !closed, false);
      }
      obstacle = obstacle == null ? sweep.obstacle().get() : obstacle;
    }
    if (shapes.length == 1 && !closed) {
      // One flux, so the solution stays between the extremes of its data.
      Shape reached = solvable(realisation, 0, fluxes[0].shape(data[0]), false);
      shapes[0] = ranged && isSolvable(shapes[0]) ? shapes[0].withSpeed(reached.speed()) : reached;
    } else if (!ranged) {
      for (int i = 0; i < shapes.length; i++) {
        solvable(realisation, i, fluxes[i].shape(data[i]), false);
      }
      throw realisation.fault(
          FLUX, obstacle + "; such a flux needs problem.range, the states it is meant for");
    } else if (!closed && problem.left() != Boundary.Kind.PERIODIC_STATE) {
      slowToLeastFlow(shapes, fluxes, data);
    }
    for (int i = 0; i < shapes.length; i++) {
      solvable(realisation, i, shapes[i], false);
    }
    return new Waves(realisation, shapes, false, false);
  }

  /**
   * If every flux has a peak, no flow falls below the least among the data: the free states with
   * that flow are a steady solution below the data, and the congested ones are one above. Only the
   * waves between the two count. Troughs are the mirror image.
   */
  private static void slowToLeastFlow(Shape[] shapes, LayerFlux[] fluxes, Interval[] data) {
    double sign = shapes[0].sign();
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < shapes.length; i++) {
      if (!shapes[i].turns() || shapes[i].sign() != sign) {
        return;
      }
      least = Math.min(least, sign * fluxes[i].at(data[i].low()));
      least = Math.min(least, sign * fluxes[i].at(data[i].high()));
    }
    for (int i = 0; i < shapes.length; i++) {
      double rising = fluxes[i].inverse(sign * least, shapes[i].turn(), 1);
      double falling = fluxes[i].inverse(sign * least, shapes[i].turn(), -1);
      Shape reached = fluxes[i].shape(data[i].with(rising).with(falling));
      shapes[i] = isSolvable(reached) ? shapes[i].withSpeed(reached.speed()) : shapes[i];
    }
  }

  /** A quick test, by the turning points, that spares most sweeps that would fail. */
  private static boolean mayFlow(Shape[] shapes, Interval[] data, int direction) {
    for (int i = 0; i < shapes.length; i++) {
      Shape shape = shapes[i];
      if (shape.turns()) {
        boolean below = shape.sign() * direction > 0;
        if (below ? data[i].high() > shape.turn() : data[i].low() < shape.turn()) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean isSolvable(Shape shape) {
    return shape.kind() != Kind.WAVY
        && shape.kind() != Kind.NOT_FINITE
        && shape.kind() != Kind.STEEP;
  }

  /** A steep place may be let pass for now, since the solution need not come near it. */
  private static Shape solvable(Realisation realisation, int i, Shape shape, boolean maybeSteep) {
    if (isSolvable(shape) || (maybeSteep && shape.kind() == Kind.STEEP)) {
      return shape;
    }
    String advice =
        shape.kind() == Kind.WAVY ? "; it may have one maximum or one minimum only" : "";
    throw realisation.fault(FLUX, describe(shape, realisation.layer(i)) + advice);
  }

  /** Says, of the flux, how it fails to rise. */
  static String describe(Shape shape, Layer layer) {
    String turn = "u = " + show(shape.turn());
    String what =
        switch (shape.kind()) {
          case CONSTANT, RISING -> "rises";
          case FALLING -> "falls";
          case PEAK -> "falls above " + turn;
          case TROUGH -> "falls below " + turn;
          case WAVY ->
              "rises and falls, turning near " + turn + " and u = " + show(shape.turnFlux());
          case NOT_FINITE -> "is not finite at " + turn;
          case STEEP -> "jumps or has no finite slope near " + turn;
        };
    return what
        + " in "
        + layer
        + ", on states from "
        + show(shape.low())
        + " to "
        + show(shape.high());
  }
}
