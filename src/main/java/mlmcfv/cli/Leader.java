package mlmcfv.cli;

import static mlmcfv.cli.Figures.duration;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mlmcfv.estimator.Effort;
import mlmcfv.estimator.Estimate;
import mlmcfv.estimator.Estimation;
import mlmcfv.estimator.Outlook;
import mlmcfv.estimator.Study;
import mlmcfv.estimator.Tally;
import mlmcfv.output.Checkpoint;
import mlmcfv.output.Checkpoint.Trials;
import mlmcfv.output.Result;
import mlmcfv.output.ResultWriter;
import mlmcfv.output.UnusableFile;
import mlmcfv.parallel.Load;
import mlmcfv.parallel.Part;
import mlmcfv.parallel.Supervisor;
import mlmcfv.parallel.Team;

/** Rank 0: takes the team through a run or a study, keeps checkpoints, and writes the result. */
final class Leader implements Supervisor {
  private final Invocation call;
  private final Parts parts;
  private final Team team;
  private final Progress progress;
  private final Console console;
  private final Lifetime lifetime;
  private final Destination destination;
  private final List<Double> tolerances = new ArrayList<>();
  private final double earlierSeconds;

  /** Until the first estimation has taken it over. */
  private Optional<Checkpoint> saved;

  private long resumedSamples;
  private double lastCheckpoint;
  private Trials trials;
  private double partStarted;
  private Estimation estimation;

  Leader(
      Invocation call,
      Parts parts,
      Team team,
      Progress progress,
      Console console,
      Lifetime lifetime) {
    this.call = call;
    this.parts = parts;
    this.team = team;
    this.progress = progress;
    this.console = console;
    this.lifetime = lifetime;
    destination = new Destination(call, parts);
    saved = destination.saved;
    earlierSeconds = saved.isPresent() ? saved.get().seconds() : 0;
    trials = saved.isPresent() ? saved.get().trials() : Trials.NONE;
    resumedSamples = trials.samples();
    if (saved.isPresent()) {
      tolerances.addAll(saved.get().tolerances());
    }
    if (parts.study.isEmpty()
        && parts.job.settings().effort() instanceof Effort.ToTolerance goal
        && (tolerances.isEmpty() || tolerances.get(tolerances.size() - 1) != goal.tolerance())) {
      tolerances.add(goal.tolerance());
    }
  }

  Status lead() {
    if (destination.isFinished) {
      team.dismiss();
      destination.tidy(true);
      console.tell(call.output() + " already holds what this job asks for, and is left as it is");
      return Status.DONE;
    }
    Optional<StudyRun> study =
        parts.study.isEmpty()
            ? Optional.empty()
            : Optional.of(new StudyRun(parts, trials, progress));
    Tally tally = study.isEmpty() ? complete(parts.first()) : completeAll(study.get());
    List<Load> loads = team.dismiss();
    if (!tally.isComplete()) {
      return stop(tally);
    }
    Optional<Study.Table> table =
        study.isEmpty() ? Optional.empty() : Optional.of(study.get().table());
    return finish(tally, loads, table);
  }

  /** Gives the tally of the last trial, or of the one that was stopped. */
  private Tally completeAll(StudyRun study) {
    while (true) {
      trials = study.trials();
      Tally tally = complete(study.next());
      if (!tally.isComplete()) {
        return tally;
      }
      study.record(estimation, tally, lifetime.seconds() - partStarted);
      if (study.isFinished()) {
        return tally;
      }
    }
  }

  private Tally complete(Part planned) {
    partStarted = lifetime.seconds() - trials.seconds();
    Part part =
        saved.isEmpty()
            ? planned
            : new Part(planned.trial(), planned.referenceCells(), saved.get().sumCells());
    estimation = parts.estimation(part);
    Tally tally = saved.isEmpty() ? estimation.start(estimation.pilot()) : restore(saved.get());
    saved = Optional.empty();
    return team.complete(part, estimation, tally, this);
  }

  private Tally restore(Checkpoint checkpoint) {
    Tally tally = checkpoint.restore(estimation).orElseThrow(destination::misfit);
    resumedSamples += tally.samplesDone();
    return tally;
  }

  private Status stop(Tally tally) {
    try {
      state(tally).write(destination.checkpoint);
    } catch (UnusableFile e) {
      throw new Fault(Status.FAILED, e.getMessage());
    }
    Optional<Estimate> reached =
        parts.study.isEmpty() ? estimation.estimate(tally) : Optional.empty();
    console.tell(
        "stopped after "
            + duration(lifetime.seconds())
            + (parts.study.isEmpty() ? ", " + Summary.reached(reached) : "")
            + ("\nThe checkpoint is " + destination.checkpoint.path())
            + "; the same command with --resume goes on.");
    return Status.STOPPED;
  }

  private Status finish(Tally tally, List<Load> loads, Optional<Study.Table> table) {
    Result result;
    try {
      result = result(tally, loads, table);
      ResultWriter.write(result, destination.result, destination.mayReplace);
    } catch (UnusableFile | OutOfMemoryError e) {
      // The samples are worth keeping, if there is any room for them.
      checkpoint(tally);
      String advice =
          "\nOnce that is mended, --resume goes on from " + destination.checkpoint.path();
      throw new Fault(
          Status.FAILED,
          Fault.of(e).getMessage() + (destination.checkpoint.exists() ? advice : ""));
    }
    destination.tidy(call.resume() || call.force());
    if (!call.quiet()) {
      console.print(Summary.of(parts.job, result) + "\n\nWrote " + call.output());
    }
    return Status.DONE;
  }

  private Result result(Tally tally, List<Load> loads, Optional<Study.Table> table) {
    return new Result(
        Main.version(),
        parts.job.title(),
        parts.job.text(),
        estimation,
        estimation.estimate(tally).orElseThrow(),
        loads,
        earlierSeconds + lifetime.seconds(),
        resumedSamples,
        estimation.isAdaptive() ? Optional.of(state(tally)) : Optional.empty(),
        table);
  }

  private Checkpoint state(Tally tally) {
    double seconds = parts.study.isEmpty() ? 0 : lifetime.seconds() - partStarted;
    return new Checkpoint(
        parts.identity(),
        tolerances,
        earlierSeconds + lifetime.seconds(),
        new Trials(trials.reference(), trials.finished(), trials.samples(), seconds),
        estimation.sumCells(),
        tally.scales(),
        Checkpoint.termsOf(tally));
  }

  @Override
  public void advanced(double done, double wanted) {
    progress.advanced(done, wanted);
  }

  @Override
  public void refined(Outlook outlook) {
    progress.refined(outlook, parts.job.model());
  }

  @Override
  public boolean wantsCheckpoint() {
    return lifetime.seconds() - lastCheckpoint >= call.checkpointEvery();
  }

  /** A checkpoint that fails costs no samples, so the run goes on. */
  @Override
  public void checkpoint(Tally tally) {
    try {
      state(tally).write(destination.checkpoint);
    } catch (UnusableFile e) {
      console.tell("warning: " + e.getMessage());
    }
    lastCheckpoint = lifetime.seconds();
  }
}
