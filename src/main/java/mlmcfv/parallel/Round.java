package mlmcfv.parallel;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.List;
import mlmcfv.estimator.Estimation;
import mlmcfv.estimator.Level;
import mlmcfv.estimator.SampleSet;
import mlmcfv.estimator.Scale;
import mlmcfv.estimator.Tally;

/** Samples to compute: those of each level that a tally lacks, or one worker's share of them. */
record Round(Part part, List<Scale> scales, List<Level> levels, List<SampleSet> samples) {
  static Round lacking(Part part, Tally tally) {
    List<Level> levels = new ArrayList<>();
    List<SampleSet> samples = new ArrayList<>();
    for (Tally.Term term : tally.terms()) {
      levels.add(term.level());
      samples.add(term.pending());
    }
    return new Round(part, tally.scales(), levels, samples);
  }

  List<Estimation.Quota> quotas() {
    List<Estimation.Quota> quotas = new ArrayList<>();
    for (int l = 0; l < levels.size(); l++) {
      quotas.add(new Estimation.Quota(levels.get(l), samples.get(l).size()));
    }
    return quotas;
  }

  Partition partition(Estimation estimation, int workers) {
    long[] counts = new long[levels.size()];
    double[] work = new double[counts.length];
    for (int l = 0; l < counts.length; l++) {
      counts[l] = samples.get(l).size();
      work[l] = estimation.work(levels.get(l));
    }
    return new Partition(counts, work, workers);
  }

  Round share(Partition partition, int worker) {
    List<SampleSet> own = new ArrayList<>();
    for (int l = 0; l < levels.size(); l++) {
      own.add(samples.get(l).slice(partition.before(l, worker), partition.count(l, worker)));
    }
    return new Round(part, scales, levels, own);
  }

  /** As MPI.LONG carries it. */
  long[] encode() {
    Words out = new Words();
    out.put(part.trial(), part.referenceCells(), part.sumCells(), scales.size(), levels.size());
    for (Scale scale : scales) {
      out.put(bits(scale.centre()), scale.exponent(), bits(scale.low()), bits(scale.high()));
    }
    for (int l = 0; l < levels.size(); l++) {
      Level level = levels.get(l);
      out.put(level.address(), level.cells(), level.paired() ? 1 : 0);
      out.put(samples.get(l));
    }
    return out.toArray();
  }

  static Round decode(long[] words) {
    LongBuffer in = LongBuffer.wrap(words);
    Part part = new Part((int) in.get(), (int) in.get(), (int) in.get());
    long scaleCount = in.get();
    long levelCount = in.get();
    Round round = new Round(part, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    while (round.scales.size() < scaleCount) {
      round.scales.add(new Scale(real(in.get()), (int) in.get(), real(in.get()), real(in.get())));
    }
    while (round.levels.size() < levelCount) {
      round.levels.add(new Level((int) in.get(), (int) in.get(), in.get() == 1));
      round.samples.add(Words.sampleSet(in));
    }
    return round;
  }

  private static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }

  private static double real(long bits) {
    return Double.longBitsToDouble(bits);
  }
}
