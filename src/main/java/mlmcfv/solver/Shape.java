package mlmcfv.solver;

/**
 * What a layer's flux does on an interval of states.
 *
 * @param turn where a peak or trough lies, or where the trouble is
 * @param turnFlux the flux there; for WAVY, where the flux turns a second time
 * @param speed the largest |f'|
 * @param size the largest |f|
 */
record Shape(
    Kind kind,
    double low,
    double high,
    double lowFlux,
    double highFlux,
    double turn,
    double turnFlux,
    double speed,
    double size) {
  enum Kind {
    CONSTANT,
    RISING,
    FALLING,
    PEAK,
    TROUGH,
    /** More than one turn. */
    WAVY,
    NOT_FINITE,
    /** A jump, or a slope without bound. */
    STEEP
  }

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** For a flow known to go only in the direction, 1 or -1: its layer takes any inflow. */
  Shape oneWay(int direction) {
    double far = direction * INFINITY;
    Kind way = direction > 0 ? Kind.RISING : Kind.FALLING;
    return new Shape(way, -INFINITY, INFINITY, -far, far, turn, turnFlux, speed, size);
  }

  Shape withSpeed(double other) {
    return new Shape(kind, low, high, lowFlux, highFlux, turn, turnFlux, other, size);
  }

  Shape withTurnOf(Shape part) {
    double fastest = Math.max(speed, part.speed);
    return new Shape(
        part.kind, low, high, lowFlux, highFlux, part.turn, part.turnFlux, fastest, size);
  }

  /** Whether there is one peak or one trough. */
  boolean turns() {
    return kind == Kind.PEAK || kind == Kind.TROUGH;
  }

  /** Whether no wave goes against the direction, 1 or -1. */
  boolean flows(int direction) {
    return kind == Kind.CONSTANT || kind == (direction > 0 ? Kind.RISING : Kind.FALLING);
  }

  /** The factor, 1 or -1, that makes the flux one with a peak; monotone ones peak at infinity. */
  double sign() {
    return kind == Kind.TROUGH ? -1 : 1;
  }

  /** The state at that peak, times the sign. */
  double peakState() {
    return switch (kind) {
      case PEAK, TROUGH -> sign() * turn;
      case FALLING -> -INFINITY;
      default -> INFINITY;
    };
  }

  /** The flux at that peak, times the sign. */
  double peakFlux() {
    return turns() ? sign() * turnFlux : INFINITY;
  }

  /** The Godunov flux between the states a and b, whose fluxes are fa and fb. */
  double godunov(double a, double fa, double b, double fb) {
    return ScalarStencils.godunov(a, fa, b, fb, sign(), peakState(), peakFlux());
  }
}
