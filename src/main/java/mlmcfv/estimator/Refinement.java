package mlmcfv.estimator;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import mlmcfv.estimator.Estimation.Quota;
import mlmcfv.solver.Model;

/**
 * One decision of a run to a tolerance (after Giles, Acta Numerica 24, 2015). A level is added
 * while the bias takes too much of the tolerance, and samples are doubled where that lowers the
 * sampling error most for its cost. Counts grow by a bounded factor in a round, so that each
 * decision rests on estimates from nearly as many samples. Costs come from the work model, never
 * from a clock.
 */
final class Refinement {
  /** The bias may take this share of the tolerance. */
  private static final double BIAS_SHARE = 0.7;

  /** The sampling error, times the confidence factor, takes the rest, but no more than this. */
  private static final double SAMPLING_SHARE = 0.8;

  private static final int MOST_GROWTH = 4;

  /** Enough to meet an event of probability 1 %, on the coarse levels where that is cheap. */
  private static final List<Integer> FIRST_COUNTS = List.of(1024, 512, 256);

  private static final int FEWEST_SAMPLES = 16;
  private static final int FEWEST_FOR_QUANTILES = 64;

  /** How many of a level's samples should be ones that matter. */
  private static final double FEWEST_TELLING = 8;

  /** Addresses from here on are for coarsest levels that have replaced level 0. */
  private static final int REBASED = 64;

  private final Estimation estimation;
  private final Tally tally;
  private final Effort.ToTolerance goal;
  private final Statistics statistics;
  private final List<Criterion> criteria = new ArrayList<>();
  private final boolean deterministic;
  private final int finest;

  Refinement(Estimation estimation, Tally tally, Effort.ToTolerance goal) {
    this.estimation = estimation;
    this.tally = tally;
    this.goal = goal;
    statistics = new Statistics(estimation, tally);
    deterministic = estimation.model().problem().randomParameters().isEmpty();
    finest = tally.terms.size() - 1;
    Layout layout = estimation.layout;
    for (int output = 0; output < layout.outputs; output++) {
      add(
          "estimator.tolerance",
          statistics.field(output),
          statistics.outputCells,
          goal.tolerance() * statistics.norm(output));
    }
    for (int q = 0; q < layout.quantities; q++) {
      OptionalDouble tolerance = estimation.model().quantities().get(q).tolerance();
      for (int output = 0; tolerance.isPresent() && output < layout.outputs; output++) {
        Series series = statistics.scalar(layout.quantityRow(output, q));
        add(
            "quantities." + estimation.model().quantities().get(q).name() + ".tolerance",
            series,
            1,
            tolerance.getAsDouble() * size(series, tally.scales().get(1 + q)));
      }
    }
  }

  /** What is zero throughout has no relative error. */
  private void add(String key, Series series, int cells, double allowed) {
    if (allowed > 0) {
      criteria.add(new Criterion(key, series, cells, allowed));
    }
  }

  /**
   * What a quantity's tolerance is a share of: its mean, but at least a tenth of its standard
   * deviation and a hundredth of its spread over time, since a mean may be zero.
   */
  private double size(Series series, Scale scale) {
    double mean = Math.abs(scale.centre() / scale.unit() + series.totalMean(finest)[0]);
    return Math.max(Math.max(mean, 0.01), Math.sqrt(series.totalVariance(finest)[0]) / 10);
  }

  static List<Quota> firstQuotas(Model model, Settings settings) {
    boolean deterministic = model.problem().randomParameters().isEmpty();
    List<Quota> quotas = new ArrayList<>();
    for (int l = 0; l < FIRST_COUNTS.size(); l++) {
      quotas.add(
          new Quota(
              new Level(l, settings.cells() << l, l > 0), deterministic ? 1 : FIRST_COUNTS.get(l)));
    }
    return quotas;
  }

  /** Changes what the tally wants; empty if it has all it needs. */
  Optional<Outlook> next() {
    long[] counts = new long[finest + 1];
    for (int l = 0; l <= finest; l++) {
      counts[l] = tally.terms.get(l).wanted();
    }
    Outlook outlook = outlook(counts);
    Level top = tally.terms.get(finest).level();
    // The first two corrections come from grids too coarse to be trusted on their own.
    boolean deeper = top.address() < Bias.FEWEST_LEVELS;
    boolean vague = false;
    for (Criterion criterion : criteria) {
      Bias bias = criterion.bias;
      if (bias.size() > BIAS_SHARE * criterion.allowed) {
        boolean settled = bias.clear() || bias.noise() < 0.05 * criterion.allowed;
        deeper |= settled;
        vague |= !settled;
      }
    }
    if (deeper && 2 * top.cells() > Settings.MOST_CELLS) {
      double cells = Math.max(outlook.cells(), 2.0 * top.cells());
      return Optional.of(new Outlook(outlook.error(), cells, outlook.cost(), outlook.key()));
    }
    if (deeper) {
      // Samples wait until the levels are settled, since a new level may change what they need.
      tally.terms.add(term(new Level(top.address() + 1, 2 * top.cells(), true), fewestSamples()));
    } else {
      counts[finest] *= vague ? 2 : 1;
      allocate(counts);
      for (int l = 0; l <= finest; l++) {
        tally.terms.get(l).want(Math.min(counts[l], Sums.MOST_SAMPLES));
      }
    }
    if (tally.isComplete()) {
      return Optional.empty();
    }
    if (goal.chooseCoarsest() && !deterministic && coarsestIsUseless(outlook)) {
      Level next = tally.terms.get(1).level();
      tally.terms.subList(0, 2).clear();
      Level coarsest = new Level(REBASED + next.address(), next.cells(), false);
      tally.terms.add(0, term(coarsest, FIRST_COUNTS.get(0)));
    }
    return Optional.of(outlook);
  }

  private Tally.Term term(Level level, long samples) {
    return new Tally.Term(level, samples, estimation.newSums());
  }

  /** Where rare samples carry the corrections, a new level needs enough to meet some of them. */
  private long fewestSamples() {
    if (deterministic) {
      return 1;
    }
    double rarity = 0;
    for (int output = 0; output < estimation.layout.outputs; output++) {
      Series norms = statistics.scalar(estimation.layout.scalarRow(output, Layout.CORRECTION_NORM));
      double mean = norms.mean(finest)[0];
      rarity = mean > 1e-9 ? Math.max(rarity, norms.variance(finest)[0] / (mean * mean)) : rarity;
    }
    long count =
        estimation.settings().probabilities().isEmpty() ? FEWEST_SAMPLES : FEWEST_FOR_QUANTILES;
    while (count < Math.min(FEWEST_TELLING * rarity, FIRST_COUNTS.get(0))) {
      count *= 2;
    }
    return count;
  }

  private double cost(int level) {
    return estimation.cost(tally.terms.get(level).level());
  }

  private static double samplingBudget(Criterion criterion) {
    double bias = Math.min(criterion.bias.size(), BIAS_SHARE * criterion.allowed);
    return Math.min(criterion.allowed - bias, SAMPLING_SHARE * criterion.allowed)
        / criterion.confidence;
  }

  /** Doubles counts until each criterion looks like being met, or the growth is used up. */
  private void allocate(long[] counts) {
    for (Criterion criterion : criteria) {
      double error = criterion.sampling(counts);
      while (error > samplingBudget(criterion)) {
        int best = 0;
        double bestProfit = 0;
        for (int l = 0; l <= finest; l++) {
          counts[l] *= 2;
          double profit = (error - criterion.sampling(counts)) / (cost(l) * (double) counts[l]);
          counts[l] /= 2;
          best = profit > bestProfit ? l : best;
          bestProfit = Math.max(profit, bestProfit);
        }
        if (counts[best] >= MOST_GROWTH * tally.terms.get(best).wanted()) {
          break;
        }
        counts[best] *= 2;
        error = criterion.sampling(counts);
      }
    }
  }

  /**
   * Whether starting one level higher is cheaper. The cost of a given error goes as the square of
   * the sum over the levels of spread times the root of cost.
   */
  private boolean coarsestIsUseless(Outlook outlook) {
    if (tally.terms.size() <= Bias.FEWEST_LEVELS) {
      return false;
    }
    Level next = tally.terms.get(1).level();
    double with = 0;
    double without = 0;
    for (Criterion criterion : criteria) {
      double coarse = Regrid.rootNorm(criterion.series.totalVariance(0));
      double finer = Regrid.rootNorm(criterion.series.totalVariance(1));
      if (coarse > 0) {
        with +=
            (criterion.spread(0) * Math.sqrt(cost(0)) + criterion.spread(1) * Math.sqrt(cost(1)))
                / criterion.allowed;
        double alone = Math.max(criterion.spread(0) * finer / coarse, criterion.spread(1));
        without +=
            alone
                * Math.sqrt(estimation.cost(new Level(0, next.cells(), false)))
                / criterion.allowed;
      }
    }
    // The samples in hand are lost, so it pays only while most of the work is still to come.
    boolean early = tally.terms.get(0).done().size() <= MOST_GROWTH * FIRST_COUNTS.get(0);
    return early && without < with && 4 * cost(1) * FIRST_COUNTS.get(0) < outlook.cost();
  }

  /** Hopeful, by at least first-order convergence, so that no reachable tolerance is refused. */
  private Outlook outlook(long[] counts) {
    double error = 0;
    String key = "estimator.tolerance";
    double moreLevels = 0;
    double work = 0;
    for (Criterion criterion : criteria) {
      double total = criterion.bias.size() + criterion.confidence * criterion.sampling(counts);
      if (goal.tolerance() * total / criterion.allowed > error) {
        error = goal.tolerance() * total / criterion.allowed;
        key = criterion.key;
      }
      double excess = criterion.bias.size() / (BIAS_SHARE * criterion.allowed);
      double levels =
          excess <= 1
              ? 0
              : Math.ceil(
                  StrictMath.log(excess) / StrictMath.log(2) / Math.max(1, criterion.bias.rate()));
      moreLevels = Math.max(moreLevels, levels);
      double growth = criterion.sampling(counts) / samplingBudget(criterion);
      double spent = 0;
      double balanced = 0;
      for (int l = 0; l <= finest; l++) {
        spent += cost(l) * (double) counts[l];
        balanced += criterion.spread(l) * Math.sqrt(cost(l)) / samplingBudget(criterion);
      }
      // Quasi-random errors may fall as fast as 1 / M.
      double needed =
          estimation.settings().method() == Method.MLQMC
              ? Math.min(spent * growth, balanced * balanced)
              : balanced * balanced;
      work = Math.max(work, Math.max(spent, needed));
    }
    work +=
        moreLevels > 0
            ? (double) fewestSamples() * cost(finest) * StrictMath.pow(4, moreLevels)
            : 0;
    return new Outlook(
        error, tally.terms.get(finest).level().cells() * StrictMath.pow(2, moreLevels), work, key);
  }
}
