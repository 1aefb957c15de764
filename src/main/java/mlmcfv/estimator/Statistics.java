package mlmcfv.estimator;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mlmcfv.estimator.Estimate.Profile;
import mlmcfv.problem.InvalidProblem;
import mlmcfv.problem.Problem;
import mlmcfv.solver.Quantity;

/** Reads the statistics and their errors off a tally in which every level has samples. */
final class Statistics {
  private final Estimation estimation;
  private final Tally tally;
  private final Layout layout;
  private final Problem problem;
  private final Scale scale;
  private final int finest;
  private final boolean deterministic;
  final int outputCells;

  Statistics(Estimation estimation, Tally tally) {
    this.estimation = estimation;
    this.tally = tally;
    layout = estimation.layout;
    problem = estimation.model().problem();
    scale = tally.scales().get(0);
    finest = tally.terms.size() - 1;
    deterministic = problem.randomParameters().isEmpty();
    int finestCells = tally.terms.get(finest).level().cells();
    outputCells =
        estimation.settings().outputCells().orElse(Math.min(finestCells, layout.field.cells()));
  }

  Estimate estimate() {
    List<Estimate.LevelCost> levels = new ArrayList<>();
    for (Tally.Term term : tally.terms) {
      levels.add(
          new Estimate.LevelCost(
              term.level().cells(), term.done().size(), (double) term.nanos() * 1e-9));
    }
    List<Estimate.Snapshot> times = new ArrayList<>();
    for (int output = 0; output < layout.outputs; output++) {
      times.add(snapshot(output));
    }
    return new Estimate(levels, times);
  }

  Series field(int output) {
    return new Series(tally, layout, layout.field, output);
  }

  Series scalar(int row) {
    return new Series(tally, layout, layout.scalars, row);
  }

  /** The mean over x of E|u|, in the scaled units of u. */
  double norm(int output) {
    double gain = scalar(layout.scalarRow(output, Layout.NORM)).totalMean(finest)[0];
    return Math.abs(Math.abs(scale.centre()) / scale.unit() + gain);
  }

  Profile mean(int output) {
    return profile(field(output).totalMean(finest), scale.unit(), scale.centre());
  }

  private Estimate.Snapshot snapshot(int output) {
    Series field = field(output);
    double unit = scale.unit();
    double[] levelSum = new double[field.cells()];
    List<Double> meanNorms = new ArrayList<>();
    List<Double> varianceNorms = new ArrayList<>();
    for (int l = 0; l <= finest; l++) {
      double[] variance = field.variance(l);
      Series.add(levelSum, variance);
      double[] mean = inUnits(field.mean(l), unit, l == 0 ? scale.centre() : 0);
      meanNorms.add(finite(Regrid.norm(mean) * problem.length()));
      varianceNorms.add(finite(Regrid.norm(variance) * unit * unit * problem.length()));
    }
    Series sampled =
        layout.coarseField.cells() > 0
            ? new Series(tally, layout, layout.coarseField, output)
            : field;
    Optional<double[]> stdError = stdError(sampled, outputCells);
    double norm = norm(output);
    Estimate.Errors errors =
        new Estimate.Errors(
            stdError.map(error -> relative(Regrid.norm(error), norm)),
            field.levels() < Bias.FEWEST_LEVELS
                ? Optional.empty()
                : Optional.of(relative(Bias.of(field, outputCells).size(), norm)),
            field.confidence(outputCells));
    List<Estimate.Measured> quantities = new ArrayList<>();
    for (int q = 0; q < layout.quantities; q++) {
      quantities.add(measured(output, q));
    }
    return new Estimate.Snapshot(
        profile(field.totalMean(finest), unit, scale.centre()),
        profile(field.totalVariance(finest), unit * unit, 0),
        profile(levelSum, unit * unit, 0),
        stdError.map(error -> profile(error, unit, 0)),
        stateQuantiles(output),
        meanNorms,
        varianceNorms,
        errors,
        quantities);
  }

  /** Where u is zero throughout, so is its error. */
  static double relative(double error, double norm) {
    return norm > 0 ? error / norm : 0;
  }

  private Optional<double[]> stdError(Series series, int cells) {
    if (estimation.settings().method() == Method.QUADRATURE) {
      return Optional.empty();
    }
    double[] error = new double[cells];
    for (int l = 0; l <= finest && !deterministic; l++) {
      if (series.samples(l) < 2) {
        return Optional.empty();
      }
      Series.add(
          error,
          estimation.usesReplicates()
              ? series.noiseOfReplicates(l, cells)
              : series.noiseOfSamples(l));
    }
    for (int cell = 0; cell < cells; cell++) {
      error[cell] = Math.sqrt(error[cell]);
    }
    return Optional.of(error);
  }

  private List<Profile> stateQuantiles(int output) {
    List<Profile> profiles = new ArrayList<>();
    for (double[] shares : quantiles(layout.states, output)) {
      double[] states = inUnits(shares, scale.high() - scale.low(), scale.low());
      if (!problem.range().isEmpty()) {
        double low = problem.range().get(0).constantValue().orElse(Double.NEGATIVE_INFINITY);
        double high = problem.range().get(1).constantValue().orElse(Double.POSITIVE_INFINITY);
        for (int cell = 0; cell < states.length; cell++) {
          states[cell] = Math.max(low, Math.min(high, states[cell]));
        }
      }
      profiles.add(profile(states, 1, 0));
    }
    return profiles;
  }

  private double[][] quantiles(Histogram histogram, int row) {
    List<Sums> sums = new ArrayList<>();
    double[] weights = new double[finest + 1];
    for (Tally.Term term : tally.terms) {
      weights[sums.size()] = layout.weight.read(term.sums(), 0, Moments.MEAN, 1)[0];
      sums.add(term.sums());
    }
    return histogram.quantiles(sums, weights, row, estimation.settings().probabilities());
  }

  private Estimate.Measured measured(int output, int q) {
    Series series = scalar(layout.quantityRow(output, q));
    Scale own = tally.scales().get(1 + q);
    double mean = own.centre() + own.unit() * series.totalMean(finest)[0];
    double std = own.unit() * Math.sqrt(series.totalVariance(finest)[0]);
    List<Double> quantiles = new ArrayList<>();
    for (double[] share : quantiles(layout.measured, output * layout.quantities + q)) {
      double span = own.high() - own.low();
      double quantile = own.low() + share[0] * span;
      // Zero comes back as zero, and not as the histogram's rounding of it.
      quantiles.add(deterministic ? mean : Math.abs(quantile) < 1e-7 * span ? 0 : quantile);
    }
    Optional<Double> reached = Optional.empty();
    if (estimation.model().quantities().get(q).kind() == Quantity.Kind.ARRIVAL) {
      double time = problem.times().get(output);
      double probability = scalar(layout.reachedRow(output, q)).totalMean(finest)[0];
      reached = Optional.of(Math.max(0, Math.min(1, probability)));
      mean = Math.max(0, Math.min(time, mean));
      for (int p = 0; p < quantiles.size(); p++) {
        boolean later = estimation.settings().probabilities().get(p) > probability;
        quantiles.set(p, later ? time : Math.max(0, Math.min(time, quantiles.get(p))));
      }
    }
    return new Estimate.Measured(
        finite(mean),
        finite(std),
        stdError(series, 1).map(error -> own.unit() * error[0]),
        quantiles,
        reached);
  }

  private Profile profile(double[] scaled, double unit, double offset) {
    return new Profile(inUnits(Regrid.to(outputCells, scaled), unit, offset));
  }

  private static double[] inUnits(double[] scaled, double unit, double offset) {
    double[] values = new double[scaled.length];
    for (int cell = 0; cell < values.length; cell++) {
      values[cell] = finite(offset + unit * scaled[cell]);
    }
    return values;
  }

  private static double finite(double value) {
    if (!Double.isFinite(value)) {
      throw new InvalidProblem(
          "initial.values",
          "leads to states too large for their variance to be stored; change the units",
          List.of());
    }
    return value;
  }
}
