package mlmcfv.parallel.mpj;

import java.util.Arrays;
import mpi.MPI;

/**
 * One rank on {@code MPI.COMM_WORLD}, from {@code MPI.Init} to {@code MPI.Finalize}.
 *
 * <p>{@link RankLoader} defines this class once for each rank, so it can use only the public types
 * of this package, and can have no nested class.
 */
final class MpiRank implements Communicator, AutoCloseable {
  /**
   * MPJ's sums are wrong at any offset but 0, and its buffers cannot hold very long arrays. So
   * arrays travel in copies of at most this many elements.
   */
  private static final int PIECE = 65_536;

  private static final int ROOT = 0;

  /** Returns when every rank has started. */
  MpiRank(int rank, String settings, String device) {
    MPI.Init(new String[] {Integer.toString(rank), settings, device});
  }

  @Override
  public int rank() {
    return MPI.COMM_WORLD.Rank();
  }

  @Override
  public int size() {
    return MPI.COMM_WORLD.Size();
  }

  @Override
  public void reduce(long[] values) {
    for (int done = 0; done < values.length; ) {
      long[] piece = piece(values, done);
      long[] sums = new long[piece.length];
      MPI.COMM_WORLD.Reduce(piece, 0, sums, 0, piece.length, MPI.LONG, MPI.SUM, ROOT);
      if (rank() == ROOT) {
        System.arraycopy(sums, 0, values, done, sums.length);
      }
      done += piece.length;
    }
  }

  @Override
  public void allReduce(long[] values) {
    // This is how MPJ's Allreduce works too.
    reduce(values);
    broadcast(values);
  }

  @Override
  public void broadcast(long[] values) {
    for (int done = 0; done < values.length; ) {
      long[] piece = piece(values, done);
      MPI.COMM_WORLD.Bcast(piece, 0, piece.length, MPI.LONG, ROOT);
      System.arraycopy(piece, 0, values, done, piece.length);
      done += piece.length;
    }
  }

  /** Returns when every rank has called it. */
  @Override
  public void close() {
    MPI.Finalize();
  }

  private static long[] piece(long[] values, int from) {
    return Arrays.copyOfRange(values, from, from + Math.min(PIECE, values.length - from));
  }
}
