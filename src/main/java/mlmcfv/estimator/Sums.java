package mlmcfv.estimator;

/**
 * The sums over some samples of one level, as integers. Integer addition is exact, so sums joined
 * in any order and grouping, by threads, ranks or checkpoints, have the same bits.
 */
public final class Sums {
  /** The bits of the low word of a pair; the rest of that word is room for carries. */
  static final int LOW_BITS = 48;

  /** The most samples of a level: below this, no word can overflow. */
  public static final long MOST_SAMPLES = 1L << 33;

  private static final int SAMPLES_BETWEEN_CARRIES = 1 << 12;

  final long[] words;
  private final int pairedWords;
  private int uncarried;

  Sums(Layout layout) {
    words = new long[(int) layout.words];
    pairedWords = (int) layout.pairedWords;
  }

  /** The integers themselves, ready for adding to those of up to 2^14 other sums. */
  public long[] words() {
    carry();
    return words;
  }

  public void add(Sums other) {
    long[] more = other.words();
    for (int k = 0; k < words.length; k++) {
      words[k] += more[k];
    }
    carry();
  }

  void sampleAdded() {
    if (++uncarried == SAMPLES_BETWEEN_CARRIES) {
      carry();
    }
  }

  private void carry() {
    for (int k = 0; k < pairedWords; k += 2) {
      words[k] += words[k + 1] >> LOW_BITS;
      words[k + 1] &= (1L << LOW_BITS) - 1;
    }
    uncarried = 0;
  }
}
