package mlmcfv.parallel.mpj;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.function.Consumer;

/** Prints what starting the ranks and joining their sums costs, for scripts/transport-cost. */
final class TransportCost {
  private TransportCost() {}

  public static void main(String[] args) {
    long before = System.nanoTime();
    World.of(OptionalInt.empty(), Path.of("."))
        .run(
            world -> {
              world.allReduce(new long[1]);
              double start = (System.nanoTime() - before) / 1e9;
              double small = medianMillis(world, world::allReduce, 4, 101);
              double large = medianMillis(world, world::reduce, 1_000_000, 11);
              if (world.rank() == 0) {
                System.out.printf(
                    Locale.ROOT,
                    "%d ranks: start %.2f s, Allreduce of 32 bytes %.2f ms, Reduce of 8 MB %.0f ms%n",
                    world.size(),
                    start,
                    small,
                    large);
              }
            });
  }

  private static double medianMillis(
      Communicator world, Consumer<long[]> operation, int length, int repeats) {
    long[] values = new long[length];
    long[] nanos = new long[repeats];
    for (int i = 0; i < repeats; i++) {
      world.allReduce(new long[1]);
      long before = System.nanoTime();
      operation.accept(values);
      nanos[i] = System.nanoTime() - before;
    }
    Arrays.sort(nanos);
    return nanos[repeats / 2] / 1e6;
  }
}
