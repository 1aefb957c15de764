package mlmcfv.output;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mlmcfv.estimator.Estimate.Profile;
import mlmcfv.estimator.Estimation;
import mlmcfv.estimator.Level;
import mlmcfv.estimator.SampleSet;
import mlmcfv.estimator.Scale;
import mlmcfv.estimator.Study;
import mlmcfv.estimator.Sums;
import mlmcfv.estimator.Tally;

/**
 * All that a run needs to go on, on any number of ranks.
 *
 * @param identity the text by which the job is known
 * @param tolerances each that the sums have been driven to, the latest last
 * @param seconds the wall time so far
 * @param sumCells the grid of the sums
 */
public record Checkpoint(
    String identity,
    List<Double> tolerances,
    double seconds,
    Trials trials,
    int sumCells,
    List<Scale> scales,
    List<Term> terms) {

  /**
   * How far a study has come.
   *
   * @param samples in the reference and the finished trials
   * @param seconds that the unfinished trial has taken
   */
  public record Trials(
      Optional<Profile> reference, List<Study.Trial> finished, long samples, double seconds) {
    public static final Trials NONE = new Trials(Optional.empty(), List.of(), 0, 0);
  }

  /** One level's samples and the words of their sums. */
  @SuppressWarnings("ArrayRecordComponent") // The words are large, and only pass through.
  public record Term(Level level, long wanted, SampleSet done, long nanos, long[] words) {}

  /** The terms of a tally, sharing its words. */
  public static List<Term> termsOf(Tally tally) {
    List<Term> terms = new ArrayList<>();
    for (Tally.Term term : tally.terms()) {
      terms.add(
          new Term(term.level(), term.wanted(), term.done(), term.nanos(), term.sums().words()));
    }
    return terms;
  }

  /** The same with other times, in seconds for each level. */
  Checkpoint withTimes(double wallSeconds, double[] levelSeconds) {
    List<Term> timed = new ArrayList<>();
    for (Term term : terms) {
      long nanos = (long) (levelSeconds[timed.size()] * 1e9);
      timed.add(new Term(term.level, term.wanted, term.done, nanos, term.words));
    }
    return new Checkpoint(identity, tolerances, wallSeconds, trials, sumCells, scales, timed);
  }

  /** The tally to go on with; empty if the sums do not fit the estimation. */
  public Optional<Tally> restore(Estimation estimation) {
    List<Tally.Term> restored = new ArrayList<>();
    for (Term term : terms) {
      if (Long.BYTES * (long) term.words.length != estimation.bytesPerLevel()) {
        return Optional.empty();
      }
      Sums sums = estimation.newSums();
      System.arraycopy(term.words, 0, sums.words(), 0, term.words.length);
      Tally.Term live = new Tally.Term(term.level, term.wanted, sums);
      live.record(term.done, term.nanos);
      restored.add(live);
    }
    Tally tally = new Tally(scales, restored);
    return estimation.canContinue(tally) ? Optional.of(tally) : Optional.empty();
  }

  /** The checkpoint that belongs to a result. */
  public static AtomicFile beside(Path result) {
    return new AtomicFile(result.resolveSibling(result.getFileName() + ".checkpoint"));
  }

  public void write(AtomicFile file) {
    file.write(
        true,
        draft -> {
          try (OutputStream out = Files.newOutputStream(draft)) {
            CheckpointFormat.write(this, out);
          }
        });
  }

  /**
   * Reads a checkpoint.
   *
   * @throws UnusableFile if it is none, is damaged, or has a newer format
   */
  public static Checkpoint read(Path file) {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      return CheckpointFormat.read(file, in);
    } catch (IOException e) {
      throw UnusableFile.because(file, "cannot be read", e);
    }
  }
}
