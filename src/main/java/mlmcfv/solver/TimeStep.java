package mlmcfv.solver;

/** How a realisation chooses its time step. */
public sealed interface TimeStep {
  /** The largest Δt/Δx to use, given the fastest wave. */
  double ratio(double speed);

  /** The same Δt/Δx for all. */
  record Lambda(double value) implements TimeStep {
    @Override
    public double ratio(double speed) {
      return value;
    }
  }

  /** The same Courant number for all. */
  record Cfl(double value) implements TimeStep {
    @Override
    public double ratio(double speed) {
      return value / speed;
    }
  }
}
