package mlmcfv.estimator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import mlmcfv.problem.InvalidProblem;
import mlmcfv.problem.Problem;
import mlmcfv.problem.Realisation;
import mlmcfv.solver.Model;
import mlmcfv.solver.Solution;
import mlmcfv.solver.Solver;
import mlmcfv.solver.StepTooLong;

/** A few cheap solves before a run, which find most faults of a job and the scales of its sums. */
public final class Pilot {
  private static final int MOST_CELLS = 32;
  private static final int SAMPLES = 8;
  private static final int SAMPLES_FOR_QUANTILES = 128;
  private static final int SPEED_SAMPLES = 2000;
  private static final int ADDRESS = -1;

  private Pilot() {}

  /** The scale of u, then of each quantity. */
  static List<Scale> scales(Model model, Settings settings, Draws draws, Estimation.Quota first) {
    int cells = first.level().cells();
    try {
      return scalesOn(model, settings, draws, first, Math.min(cells, MOST_CELLS));
    } catch (InvalidProblem e) {
      // Only what happens on the run's own grid counts against the job.
      return scalesOn(model, settings, draws, first, cells);
    }
  }

  /** Takes the run's own samples, so that it meets no fault that the run would not. */
  private static List<Scale> scalesOn(
      Model model, Settings settings, Draws draws, Estimation.Quota first, int cells) {
    long count = first.samples();
    Problem problem = model.problem();
    Solver solver = new Solver(model, Solver.Path.SCALAR);
    double[] least = new double[1 + model.quantities().size()];
    double[] most = new double[least.length];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    Arrays.fill(most, Double.NEGATIVE_INFINITY);
    double floor = Double.POSITIVE_INFINITY;
    double ceiling = Double.NEGATIVE_INFINITY;
    double[] probabilities = new double[problem.randomParameters().size()];
    int wanted = settings.probabilities().isEmpty() ? SAMPLES : SAMPLES_FOR_QUANTILES;
    long samples = probabilities.length == 0 ? 1 : Math.min(count, wanted);
    int outputs = problem.times().size();
    for (long k = 0; k < samples; k++) {
      draws.draw(
          first.level().address(), k * (count - 1) / Math.max(1, samples - 1), probabilities);
      Realisation realisation = problem.realise(probabilities);
      Solution solution = solver.solve(solver.prepare(realisation, cells));
      for (int i = 0; i < realisation.layerCount(); i++) {
        floor = Math.min(floor, realisation.layer(i).low);
        ceiling = Math.max(ceiling, realisation.layer(i).high);
      }
      for (int piece = 0; piece < solution.firstPiece(outputs); piece++) {
        least[0] = Math.min(least[0], solution.value(piece));
        most[0] = Math.max(most[0], solution.value(piece));
      }
      for (int q = 1; q < least.length; q++) {
        for (int output = 0; output < outputs; output++) {
          least[q] = Math.min(least[q], solution.quantity(q - 1, output));
          most[q] = Math.max(most[q], solution.quantity(q - 1, output));
        }
      }
    }
    boolean fixedRange = problem.range().stream().allMatch(end -> end.constantValue().isPresent());
    double unbounded = Double.POSITIVE_INFINITY;
    List<Scale> scales = new ArrayList<>();
    for (int c = 0; c < least.length; c++) {
      boolean bounded = c == 0 && fixedRange;
      scales.add(
          Scale.of(least[c], most[c], bounded ? floor : -unbounded, bounded ? ceiling : unbounded));
    }
    return scales;
  }

  /**
   * The same complaint, with the fastest wave of many samples and of the corners of the parameters'
   * box, so that the lambda it advises works for the whole run.
   */
  public static StepTooLong forAllSamples(Model model, int cells, StepTooLong found) {
    Problem problem = model.problem();
    Solver solver = new Solver(model, Solver.Path.SCALAR);
    double[] probabilities = new double[problem.randomParameters().size()];
    double speed = found.speed();
    int samples = probabilities.length == 0 ? 0 : SPEED_SAMPLES;
    for (int k = 0; k < samples; k++) {
      new RandomDraws(0, 0).draw(ADDRESS, k, probabilities);
      for (int d = 0; k % 2 == 0 && d < probabilities.length; d++) {
        probabilities[d] = probabilities[d] < 0.5 ? 1e-7 : 1 - 1e-7;
      }
      try {
        speed = Math.max(speed, solver.prepare(problem.realise(probabilities), cells).speed());
      } catch (StepTooLong e) {
        speed = Math.max(speed, e.speed());
      } catch (InvalidProblem e) {
        // Another fault, which a run reports if it meets it.
      }
    }
    return found.withSpeed(speed);
  }
}
