package mlmcfv.estimator;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.Philox4x64;

/**
 * Independent draws from a counter-based generator.
 *
 * @param repeat tells apart the runs of a study; 0 otherwise
 */
record RandomDraws(long seed, long repeat) implements Draws {
  @Override
  public double draw(int levelAddress, long sample, double[] probabilities) {
    UniformRandomProvider stream = stream(levelAddress, sample);
    for (int k = 0; k < probabilities.length; k++) {
      probabilities[k] = Draws.probability(stream.nextLong());
    }
    return 1;
  }

  /** Two words of key, then four of counter, of which the generator advances the first. */
  UniformRandomProvider stream(int levelAddress, long sample) {
    return new Philox4x64(new long[] {seed, repeat, 0, sample, levelAddress, 0});
  }
}
