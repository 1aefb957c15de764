package mlmcfv.parallel.mpj;

/**
 * A rank threw, died or never started. The message is one line that names the rank. The cause is
 * what the rank threw if that was an {@link Abort} or in this process, and null otherwise.
 */
public final class RankFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int rank;
  private boolean relayed;

  /** The message is "rank 3 " followed by {@code what}. */
  RankFailure(int rank, String what) {
    this(rank, what, null);
  }

  /** A rank of this process threw {@code cause}. */
  RankFailure(int rank, Throwable cause) {
    this(rank, "failed: " + describe(cause), cause);
  }

  private RankFailure(int rank, String what, Throwable cause) {
    super("rank " + rank + " " + what.strip().replaceAll("\\s*\\R\\s*", " "), cause);
    this.rank = rank;
  }

  /** The rank at fault. */
  public int rank() {
    return rank;
  }

  /** Whether the news came from rank 0 in another process, which tells the user. */
  public boolean isRelayed() {
    return relayed;
  }

  RankFailure relayed() {
    relayed = true;
    return this;
  }

  /** The message without the "rank 3 " at its start. */
  String what() {
    return getMessage().substring(("rank " + rank + " ").length());
  }

  /** The message of a JDK class, such as "Java heap space", says little without the class. */
  private static String describe(Throwable cause) {
    boolean ours = cause.getClass().getName().startsWith("mlmcfv.");
    return ours && cause.getMessage() != null ? cause.getMessage() : cause.toString();
  }
}
