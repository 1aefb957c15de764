package mlmcfv.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import mlmcfv.estimator.Effort;
import mlmcfv.estimator.Study;
import mlmcfv.output.AtomicFile;
import mlmcfv.output.Checkpoint;
import mlmcfv.output.StoredResult;
import mlmcfv.output.UnusableFile;

/**
 * A run's result and checkpoint: what is there already, and whether the run may use or replace it.
 */
final class Destination {
  final AtomicFile result;
  final AtomicFile checkpoint;

  /** What to go on from. */
  final Optional<Checkpoint> saved;

  /** Whether the result is there, and is all that the job asks for. */
  final boolean isFinished;

  final boolean mayReplace;

  /**
   * Looks at both files, and changes neither.
   *
   * @throws Fault if the run would destroy something without leave
   */
  Destination(Invocation call, Parts parts) {
    result = new AtomicFile(call.output());
    checkpoint = Checkpoint.beside(call.output());
    refuseIfSame(call.job(), "the job file");
    if (parts.study.isPresent() && parts.study.get().reference() instanceof Study.Stored stored) {
      refuseIfSame(Path.of(stored.path()), "the study's reference");
    }
    if (checkpoint.exists() && !call.resume() && !call.force()) {
      throw Fault.refusal(
          checkpoint.path() + " holds an unfinished run; --resume goes on, --force starts afresh");
    }
    Optional<Checkpoint> unfinished =
        call.resume() && checkpoint.exists() ? Optional.of(own(parts)) : Optional.empty();
    Optional<StoredResult> earlier = call.resume() ? earlierResult() : Optional.empty();
    boolean same =
        earlier.isPresent()
            && earlier.get().job().equals(parts.job.text())
            && earlier.get().isStudy() == parts.study.isPresent();
    Optional<Checkpoint> state = earlier.isPresent() ? earlier.get().state() : Optional.empty();
    if (state.isPresent() && !state.get().identity().equals(parts.identity())) {
      state = Optional.empty();
    }
    boolean tighter = state.isPresent() && isTighter(state.get().tolerances(), parts);
    isFinished = (same || tighter) && !call.force() && (same || unfinished.isEmpty());
    saved = unfinished.isPresent() || same || tighter ? unfinished : state;
    mayReplace = call.force() || state.isPresent();
    if (result.exists() && !mayReplace && !isFinished) {
      String cause = call.resume() ? " is not a result that this job can go on from" : " exists";
      throw Fault.refusal(result.path() + cause + "; --force replaces it, -o names another file");
    }
  }

  private void refuseIfSame(Path input, String what) {
    try {
      if (result.exists() && Files.isSameFile(input, result.path())) {
        throw Fault.refusal(result.path() + " is " + what + "; -o names another file");
      }
    } catch (IOException e) {
      // One of them is missing, so they differ.
    }
  }

  private Checkpoint own(Parts parts) {
    Checkpoint found = Checkpoint.read(checkpoint.path());
    if (!found.identity().equals(parts.identity())) {
      List<String> ours = parts.identity().lines().toList();
      List<String> theirs = found.identity().lines().toList();
      Optional<String> line = theirs.stream().filter(text -> !ours.contains(text)).findFirst();
      throw Fault.refusal(
          checkpoint.path()
              + " belongs to another job"
              + line.filter(text -> text.length() < 200)
                  .map(text -> ", which has " + text)
                  .orElse("")
              + "; -o names another result, --force without --resume starts afresh");
    }
    return found;
  }

  private Optional<StoredResult> earlierResult() {
    try {
      return result.exists() ? Optional.of(StoredResult.read(result.path())) : Optional.empty();
    } catch (UnusableFile e) {
      return Optional.empty();
    }
  }

  /** Whether the latest tolerance of some sums is tighter than the job's. */
  private static boolean isTighter(List<Double> tolerances, Parts parts) {
    return parts.job.settings().effort() instanceof Effort.ToTolerance goal
        && !tolerances.isEmpty()
        && tolerances.get(tolerances.size() - 1) < goal.tolerance();
  }

  /** Once the result is in place. */
  void tidy(boolean resumed) {
    checkpoint.remove();
    if (resumed) {
      checkpoint.removeDrafts();
      result.removeDrafts();
    }
  }
}
