package mlmcfv.parallel.mpj;

/**
 * One rank's view of the others. Every rank makes the same calls in the same order, from its main
 * thread, with arrays of the same length. Sums wrap around, so they do not depend on their order.
 */
public interface Communicator {
  /** This rank's number, from 0. */
  int rank();

  /** The number of ranks. */
  int size();

  /** Sums the ranks' arrays into that of rank 0. The other ranks keep their values. */
  void reduce(long[] values);

  /** Sums the ranks' arrays into that of every rank. */
  void allReduce(long[] values);

  /** Copies the array of rank 0 into that of every rank. */
  void broadcast(long[] values);
}
