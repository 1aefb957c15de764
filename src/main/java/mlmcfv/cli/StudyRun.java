package mlmcfv.cli;

import static mlmcfv.problem.InvalidProblem.show;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mlmcfv.estimator.Estimate.Profile;
import mlmcfv.estimator.Estimation;
import mlmcfv.estimator.Study;
import mlmcfv.estimator.Tally;
import mlmcfv.output.Checkpoint.Trials;
import mlmcfv.output.StoredResult;
import mlmcfv.output.UnusableFile;
import mlmcfv.parallel.Part;
import mlmcfv.problem.InvalidProblem;
import mlmcfv.problem.Problem;

/** A study under way: which estimation comes next, and what the finished ones gave. */
final class StudyRun {
  private static final String REFERENCE = "study.reference";

  private final Parts parts;
  private final Study study;
  private final Progress progress;
  private final List<Study.Trial> finished;

  /** The cost of the reference, if it is computed, and of one trial at each level. */
  private final double referenceCost;

  private final double[] trialCost;
  private Optional<Profile> reference;
  private long samples;
  private double secondsOfNext;

  /** Checks every estimation against the limits before any is computed. */
  StudyRun(Parts parts, Trials soFar, Progress progress) {
    this.parts = parts;
    this.progress = progress;
    study = parts.study.orElseThrow();
    finished = new ArrayList<>(soFar.finished());
    reference = soFar.reference();
    samples = soFar.samples();
    secondsOfNext = soFar.seconds();
    int cells;
    if (study.reference() instanceof Study.Stored stored) {
      reference = reference.or(() -> Optional.of(read(Path.of(stored.path()))));
      referenceCost = 0;
      cells = reference.get().cells();
    } else {
      referenceCost = cost(parts.first(), REFERENCE);
      cells = parts.first().sumCells();
    }
    trialCost = new double[study.runs().size()];
    for (int run = 0; run < trialCost.length; run++) {
      trialCost[run] = cost(parts.trial(run * study.repeats(), cells), "study.finest_levels");
    }
  }

  private double cost(Part part, String key) {
    try {
      Estimation estimation = parts.estimation(part);
      estimation.checkWork();
      return estimation.cost(estimation.quotas());
    } catch (InvalidProblem e) {
      // These settings of the estimator come from the study's table.
      throw e.key().startsWith("estimator.")
          ? new InvalidProblem(key, e.getMessage().substring(e.key().length() + 1), e.settings())
          : e;
    }
  }

  private Profile read(Path file) {
    Problem problem = parts.job.model().problem();
    StoredResult stored;
    try {
      stored = StoredResult.read(file);
    } catch (UnusableFile e) {
      throw new InvalidProblem(REFERENCE, "cannot be used: " + e.getMessage(), List.of());
    }
    double shift =
        Math.abs(stored.start() - problem.start()) + Math.abs(stored.end() - problem.end());
    if (shift > 1e-6 * problem.length()
        || Math.abs(stored.finalTime() - problem.finalTime()) > 1e-9 * problem.finalTime()) {
      throw new InvalidProblem(
          REFERENCE,
          ("is a result on [" + show(stored.start()) + ", " + show(stored.end()) + "]")
              + (" at t = "
                  + show(stored.finalTime())
                  + ", not on this job's domain at its final time"),
          List.of());
    }
    return stored.mean();
  }

  Part next() {
    double done = reference.isPresent() ? referenceCost : 0;
    double all = referenceCost;
    for (int run = 0; run < trialCost.length; run++) {
      int repeats = Math.max(0, Math.min(study.repeats(), finished.size() - run * study.repeats()));
      done += repeats * trialCost[run];
      all += study.repeats() * trialCost[run];
    }
    progress.within(done, all);
    return reference.isEmpty()
        ? parts.first()
        : parts.trial(finished.size(), reference.get().cells());
  }

  /** Takes the complete tally of the estimation that {@link #next} named. */
  void record(Estimation estimation, Tally tally, double seconds) {
    Profile mean = estimation.finalMean(tally);
    if (reference.isEmpty()) {
      reference = Optional.of(mean);
    } else {
      double work = estimation.work(tally.quotas());
      finished.add(new Study.Trial(Study.error(mean, reference.get()), seconds, work));
    }
    samples += tally.samplesDone();
    secondsOfNext = 0;
  }

  boolean isFinished() {
    return finished.size() >= study.trials();
  }

  Trials trials() {
    return new Trials(reference, List.copyOf(finished), samples, secondsOfNext);
  }

  Study.Table table() {
    return study.table(finished, parts.job.model().problem().length());
  }
}
