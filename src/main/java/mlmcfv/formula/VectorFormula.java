package mlmcfv.formula;

import java.util.List;
import java.util.Optional;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector code of a formula. It works on blocks of {@link #LANES} values: block b of an array
 * starts at {@link #ORIGIN} + b LANES. Each lane has its own constants: those of block b stand in a
 * table from {@code entries[b]} on, LANES values for each constant.
 *
 * <p>The JIT gives up on long vector code, and then runs it many times slower. So a long formula is
 * cut into stages, each a short loop, that pass their values on through a scratch array.
 */
public final class VectorFormula {
  public static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  public static final int LANES = SPECIES.length();

  /** With objects aligned to 64 bytes, as the launcher has them, this index starts a cache line. */
  public static final int ORIGIN = 14;

  /** Blocks that go through all stages at a time, so that the scratch stays in the first cache. */
  static final int TILE = 256 / LANES;

  /** A short formula for one block, which the JIT inlines into a stencil. */
  public interface Inline {
    DoubleVector at(DoubleVector u, double[] table, int entry);
  }

  interface Stage {
    void stageLoop(
        double[] in,
        double[] out,
        double[] table,
        int[] entries,
        double[] scratch,
        int from,
        int to);
  }

  private final Stage[] stages;
  private final int passedValues;
  private final Optional<Inline> inline;

  VectorFormula(List<Stage> stages, int passedValues, Optional<Inline> inline) {
    this.stages = stages.toArray(new Stage[0]);
    this.passedValues = passedValues;
    this.inline = inline;
  }

  public Optional<Inline> inline() {
    return inline;
  }

  /** Scratch for {@link #apply}; each thread needs its own. */
  public double[] newScratch() {
    return new double[ORIGIN + passedValues * TILE * LANES];
  }

  /** Evaluates the blocks from {@code from} up to but not including {@code to}. */
  public void apply(
      double[] in,
      double[] out,
      double[] table,
      int[] entries,
      double[] scratch,
      int from,
      int to) {
    int tile = stages.length == 1 ? to - from : TILE;
    for (int start = from; start < to; start += tile) {
      for (Stage stage : stages) {
        stage.stageLoop(in, out, table, entries, scratch, start, Math.min(to, start + tile));
      }
    }
  }
}
