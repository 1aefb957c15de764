package mlmcfv.solver;

import mlmcfv.problem.Boundary;

/** Notes what enters each layer in a ghost-cell run whose soundness is in doubt. */
final class Watch {
  private final Lane lane;
  private final Interval[] inflows;
  private final boolean seamIsInterface;
  private Interval copiedStates = Interval.EMPTY;

  Watch(Lane lane) {
    this.lane = lane;
    seamIsInterface = lane.setup.model.problem().left() == Boundary.Kind.PERIODIC;
    inflows = Waves.nothing(lane.setup.grid.layers());
  }

  void afterStep() {
    for (int i = 0; i < inflows.length; i++) {
      if (i > 0 || seamIsInterface) {
        inflows[i] = inflows[i].with(lane.inflow(i));
      }
    }
    if (!seamIsInterface) {
      copiedStates = copiedStates.with(lane.leftHalo());
    }
  }

  /** Refuses the run if it has met a state that the scheme cannot handle. */
  void confirm() {
    lane.setup.confirm(inflows, copiedStates);
  }
}
