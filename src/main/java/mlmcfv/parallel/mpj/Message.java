package mlmcfv.parallel.mpj;

/**
 * What passes between a rank and the {@link Hub}. The sums never go this way, but through MPJ.
 *
 * @param rank the rank that the message is about
 * @param status that of an {@link Abort}, or negative
 */
record Message(Kind kind, int rank, int status, String text) {
  Message(Kind kind, int rank, String text) {
    this(kind, rank, -1, text);
  }

  /** In the order of a run. The hub answers a step when every rank has reached it. */
  enum Kind {
    /** The rank is connected. The answer tells it to open MPJ's ports. */
    JOINED,
    /** The text holds MPJ's ports on this rank; in the answer, the addresses of all ranks. */
    PORTS,
    /** MPJ has connected this rank to all others. */
    STARTED,
    /** The rank's program has returned. The answer ends the run. */
    FINISHED,
    /** At any time: the text says what happened to the rank. The hub passes it on to all. */
    FAILED
  }

  /** {@code what} continues a sentence that begins with "rank 3". */
  static Message failed(int rank, String what) {
    return new Message(Kind.FAILED, rank, what);
  }

  static Message of(RankFailure failure) {
    return failure.getCause() instanceof Abort abort
        ? new Message(Kind.FAILED, failure.rank(), abort.status(), abort.getMessage())
        : failed(failure.rank(), failure.what());
  }

  RankFailure failure() {
    return status < 0
        ? new RankFailure(rank, text)
        : new RankFailure(rank, new Abort(status, text));
  }
}
