package mlmcfv.solver;

import java.util.Arrays;
import mlmcfv.problem.Boundary;

/**
 * One sample's slots as runs of like cells, from the left halo to the right one, which goes on
 * without end. Ghost cells get no slot.
 */
final class Runs {
  int count;
  int[] firstSlot = new int[8];
  int[] layer = new int[8];

  /** 1 / (porosity width), negative in the halos. */
  double[] inverseVolume = new double[8];

  double[] limiter = new double[8];

  private Setup setup;
  private int slot;

  /** Lists the runs. A halo has the flux of the layer whose state it holds. */
  void list(Setup sample, Lane lane) {
    setup = sample;
    count = 0;
    slot = 0;
    Grid grid = setup.grid;
    Boundary boundary = setup.model.problem().left();
    int last = grid.layers() - 1;
    // Where the seam is no interface, slopes go on across it.
    boolean smoothSeam =
        boundary == Boundary.Kind.PERIODIC_STATE || (boundary.isPeriodic() && last == 0);
    add(
        Batch.HALO,
        boundary == Boundary.Kind.PERIODIC ? lane.lastSolvedLayer() : 0,
        -1,
        smoothSeam);
    for (int i = 0; i <= last; i++) {
      int first = grid.firstCell(i);
      int cells = grid.lastCell(i) - first + 1;
      boolean slopeAtStart = i == 0 && smoothSeam;
      boolean slopeAtEnd = i == last && smoothSeam;
      if (!lane.hasGhost(i)) {
        add(1, i, grid.width(i, first), slopeAtStart && (cells > 1 || slopeAtEnd));
      }
      if (cells > 2) {
        add(cells - 2, i, 1, true);
      }
      if (cells > 1) {
        add(1, i, grid.width(i, first + cells - 1), slopeAtEnd);
      }
    }
    add(
        Batch.HALO,
        boundary == Boundary.Kind.PERIODIC && !lane.hasGhost(last) ? 0 : last,
        -1,
        smoothSeam);
  }

  private void add(int cells, int layerIndex, double width, boolean sloped) {
    double volume = 1 / (width * setup.realisation.layer(layerIndex).porosity);
    boolean limited = sloped && setup.model.scheme().reach > 1;
    double limit = limited ? Scheme.limiter(setup.courant(layerIndex)) : 0;
    int previous = count - 1;
    if (count == 0
        || layer[previous] != layerIndex
        || inverseVolume[previous] != volume
        || limiter[previous] != limit) {
      if (count == firstSlot.length) {
        firstSlot = Arrays.copyOf(firstSlot, 2 * count);
        layer = Arrays.copyOf(layer, 2 * count);
        inverseVolume = Arrays.copyOf(inverseVolume, 2 * count);
        limiter = Arrays.copyOf(limiter, 2 * count);
      }
      firstSlot[count] = slot;
      layer[count] = layerIndex;
      inverseVolume[count] = volume;
      limiter[count++] = limit;
    }
    slot += cells;
  }
}
