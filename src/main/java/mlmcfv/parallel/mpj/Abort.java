package mlmcfv.parallel.mpj;

/**
 * What a rank throws to end all ranks with one exit status and one message for the user. It reaches
 * every process unchanged, as the cause of a {@link RankFailure}.
 */
public final class Abort extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;

  public Abort(int status, String message) {
    super(message);
    this.status = status;
  }

  public int status() {
    return status;
  }
}
