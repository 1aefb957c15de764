package mlmcfv.estimator;

import java.util.ArrayList;
import java.util.List;

/** The whole state of an estimation: its levels, the samples wanted and done, and their sums. */
public final class Tally {
  /** One level's part. */
  public static final class Term {
    private final Level level;
    private final Sums sums;
    private long wanted;
    private SampleSet done = SampleSet.EMPTY;
    private long nanos;

    public Term(Level level, long wanted, Sums sums) {
      this.level = level;
      this.wanted = wanted;
      this.sums = sums;
    }

    public Level level() {
      return level;
    }

    public long wanted() {
      return wanted;
    }

    public SampleSet done() {
      return done;
    }

    public SampleSet pending() {
      return done.missing(wanted);
    }

    public Sums sums() {
      return sums;
    }

    /** The processor time that the samples took. */
    public long nanos() {
      return nanos;
    }

    /** Notes samples that have been added to the sums. */
    public void record(SampleSet samples, long moreNanos) {
      done = done.union(samples);
      nanos += moreNanos;
    }

    void want(long count) {
      wanted = count;
    }
  }

  private final List<Scale> scales;

  /** From coarse to fine. */
  final List<Term> terms;

  public Tally(List<Scale> scales, List<Term> terms) {
    this.scales = List.copyOf(scales);
    this.terms = new ArrayList<>(terms);
  }

  public List<Scale> scales() {
    return scales;
  }

  public List<Term> terms() {
    return List.copyOf(terms);
  }

  /** The samples wanted of each level. */
  public List<Estimation.Quota> quotas() {
    List<Estimation.Quota> quotas = new ArrayList<>();
    for (Term term : terms) {
      quotas.add(new Estimation.Quota(term.level, term.wanted));
    }
    return quotas;
  }

  public boolean isComplete() {
    for (Term term : terms) {
      if (term.done.size() < term.wanted) {
        return false;
      }
    }
    return true;
  }

  public long samplesDone() {
    long total = 0;
    for (Term term : terms) {
      total += term.done.size();
    }
    return total;
  }
}
