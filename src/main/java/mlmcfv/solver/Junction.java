package mlmcfv.solver;

import static mlmcfv.problem.InvalidProblem.show;

import mlmcfv.problem.Boundary;
import mlmcfv.problem.Problem;
import mlmcfv.problem.Realisation;
import mlmcfv.solver.Shape.Kind;

/**
 * The flow through interfaces and closed ends, for the conservative schemes.
 *
 * <p>By sending waves away from an interface, each side can realise an interval of flows. Of those
 * that both can, fluxes with a peak take the largest, min(demand, supply), and fluxes with a trough
 * the smallest (Adimurthi, Jaffré and Gowda, SIAM J. Numer. Anal. 42, 2004). Where neither rule
 * applies, the flow nearest zero is taken. If the intervals do not meet, there is no solution.
 */
final class Junction {
  /** Gaps up to this share of the fluxes' size are rounding. */
  private static final double ROUNDING = 1e-9;

  /** Up to this share of the fluxes' size, a flow against a closed end may pile up there. */
  private static final double TRICKLE = 1e-3;

  private Junction() {}

  /** Corrects the flows that the stencil found as if there were no interfaces. */
  static void applyAll(Batch batch) {
    double[] left = batch.left;
    double[] leftFlux = batch.leftFlux;
    double[] right = batch.right;
    double[] rightFlux = batch.rightFlux;
    for (int s = 0; s < batch.samples; s++) {
      Lane lane = batch.lane(s);
      if (lane.isHeld()) {
        continue;
      }
      Problem problem = lane.setup.model.problem();
      Shape[] shapes = lane.setup.waves.shapes;
      int layers = shapes.length;
      for (int k = 1; k < layers; k++) {
        int b = lane.firstIndex(k);
        int a = b - batch.width;
        batch.flow[a] = between(lane, k - 1, right[a], rightFlux[a], k, left[b], leftFlux[b]);
      }
      int first = lane.firstIndex(0);
      int last = lane.lastIndex();
      if (problem.left() == Boundary.Kind.PERIODIC && layers > 1) {
        batch.flow[last] =
            between(
                lane, layers - 1, right[last], rightFlux[last], 0, left[first], leftFlux[first]);
        batch.flow[first - batch.width] = batch.flow[last];
      }
      if (problem.left() == Boundary.Kind.CLOSED) {
        Shape r = shapes[0];
        double least = r.godunov(r.low(), r.lowFlux(), left[first], leftFlux[first]);
        double most = r.godunov(r.high(), r.highFlux(), left[first], leftFlux[first]);
        batch.flow[first - batch.width] = closed(lane, false, left[first], least, most, r);
      }
      if (problem.right() == Boundary.Kind.CLOSED) {
        Shape l = shapes[layers - 1];
        double least = l.godunov(right[last], rightFlux[last], l.high(), l.highFlux());
        double most = l.godunov(right[last], rightFlux[last], l.low(), l.lowFlux());
        batch.flow[last] = closed(lane, true, right[last], least, most, l);
      }
    }
  }

  private static double between(
      Lane lane, int leftLayer, double a, double fa, int rightLayer, double b, double fb) {
    Shape l = lane.setup.waves.shapes[leftLayer];
    Shape r = lane.setup.waves.shapes[rightLayer];
    double leftLeast = l.godunov(a, fa, l.high(), l.highFlux());
    double leftMost = l.godunov(a, fa, l.low(), l.lowFlux());
    double rightLeast = r.godunov(r.low(), r.lowFlux(), b, fb);
    double rightMost = r.godunov(r.high(), r.highFlux(), b, fb);
    double least = leftLeast > rightLeast ? leftLeast : rightLeast;
    double most = leftMost < rightMost ? leftMost : rightMost;
    if (least - most > ROUNDING * (l.size() + r.size())) {
      Realisation realisation = lane.setup.realisation;
      throw realisation.fault(
          Waves.FLUX,
          "allows no solution within problem.range through the interface at x = "
              + show(realisation.layer(leftLayer).end)
              + ": "
              + offer(realisation.layer(leftLayer) + " at u = " + show(a), leftLeast, leftMost)
              + ", but "
              + offer(realisation.layer(rightLayer) + " at u = " + show(b), rightLeast, rightMost));
    }
    boolean peak = l.kind() == Kind.PEAK || r.kind() == Kind.PEAK;
    boolean trough = l.kind() == Kind.TROUGH || r.kind() == Kind.TROUGH;
    if (peak != trough) {
      return peak ? most : least;
    }
    return least >= 0 ? least : most < 0 ? most : 0;
  }

  /**
   * Some fluxes, such as Vesilind's u exp(-r u), fade without ever vanishing. Such a trickle is
   * refused only once the state at the wall is within a step of the end of the range.
   */
  private static double closed(
      Lane lane, boolean atRight, double state, double least, double most, Shape shape) {
    double push = least > -most ? least : -most;
    if (push > ROUNDING * shape.size()) {
      double room = (least > 0) == atRight ? shape.high() - state : state - shape.low();
      boolean ranged = Double.isFinite(room);
      if (!ranged || push > TRICKLE * shape.size() || push > room * shape.speed()) {
        throw lane.setup.realisation.fault(
            "problem.boundary",
            "is closed at the "
                + (atRight ? "right" : "left")
                + " end, where the flux would push the state out of its range: "
                + offer("u = " + show(state), least, most)
                + ", never 0; problem.range must reach a state whose flux is 0");
      }
    }
    return 0;
  }

  private static String offer(String who, double least, double most) {
    return who
        + " passes "
        + (least == most
            ? "the flux " + show(least)
            : "fluxes from " + show(least) + " to " + show(most));
  }
}
