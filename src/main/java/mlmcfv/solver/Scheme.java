package mlmcfv.solver;

/**
 * The finite-volume schemes. Each is a way to find the flow through every cell edge; {@link
 * ScalarStencils} defines the steps named here.
 */
public enum Scheme {
  /**
   * The paper's scheme: upwind differences, where the first cell right of an interface takes the
   * state whose flux equals its left neighbour's. Such a ghost cell only hands that flux on, so it
   * is left out while stepping, and its state is found at the output times.
   */
  GHOST_CELL("ghost-cell", 0.9, 1, 1) {
    @Override
    void step(Batch batch, Stencils stencils, ActiveRegion active) {
      upwind(batch, stencils, active);
    }
  },

  /** The Godunov flux within layers, and a {@link Junction} between them. */
  GODUNOV("godunov", 0.9, 1, 2) {
    @Override
    void step(Batch batch, Stencils stencils, ActiveRegion active) {
      conserve(batch, stencils, active);
    }
  },

  /** MUSCL-Hancock: Godunov's scheme between face states that are advanced by half a step. */
  MUSCL("muscl", 0.7, 2, 5) {
    @Override
    void step(Batch batch, Stencils stencils, ActiveRegion active) {
      for (int k = 0; k < active.count(); k++) {
        stencils.faces(batch, active.from(k), active.to(k));
      }
      conserve(batch, stencils, active);
    }
  };

  private final String spelling;
  private final double defaultCfl;

  /** Roughly what a cell update costs, in ghost-cell updates. */
  final int relativeCost;

  /** How many cells to each side one step looks. */
  final int reach;

  Scheme(String spelling, double defaultCfl, int reach, int relativeCost) {
    this.spelling = spelling;
    this.defaultCfl = defaultCfl;
    this.reach = reach;
    this.relativeCost = relativeCost;
  }

  /** Advances the active cells by one step. */
  abstract void step(Batch batch, Stencils stencils, ActiveRegion active);

  private static void upwind(Batch batch, Stencils stencils, ActiveRegion active) {
    for (int k = 0; k < active.count(); k++) {
      stencils.upwind(batch, active.from(k), active.to(k));
    }
  }

  /** Godunov's step between the states at the faces. */
  private static void conserve(Batch batch, Stencils stencils, ActiveRegion active) {
    if (batch.rightward) {
      upwind(batch, stencils, active);
      return;
    }
    for (int k = 0; k < active.count(); k++) {
      stencils.flux(batch, batch.right, batch.rightFlux, active.from(k), active.to(k));
      if (batch.hasSlopes) {
        stencils.flux(batch, batch.left, batch.leftFlux, active.from(k), active.to(k));
      }
      stencils.riemann(batch, active.from(k), active.to(k));
    }
    Junction.applyAll(batch);
    for (int k = 0; k < active.count(); k++) {
      stencils.update(batch, active.from(k), active.to(k));
    }
  }

  /**
   * Half the parameter of the generalised minmod limiter. It is 0.65, since sharper limiters
   * converge to a non-entropy solution for a non-convex flux: with 0.75, the error on the paper's
   * flux stalls at 0.003 %. A monotone flux with the Courant number c makes no new extremum while c
   * (1 - h) + 2 h c / (1 + c / 2) is at most 1, so from c = 0.77 on it falls, to zero at c = 1.
   */
  static double limiter(double courant) {
    if (courant <= 0.77) {
      return 0.65;
    }
    return Math.max(0, Math.min(0.65, (1 - courant) / (courant * (2 / (1 + courant / 2) - 1))));
  }

  public String spelling() {
    return spelling;
  }

  public double defaultCfl() {
    return defaultCfl;
  }
}
