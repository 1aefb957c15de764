package mlmcfv.parallel.mpj;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;

/** Ranks as threads of this process, on MPJ's shared-memory device. */
record LocalWorld(int size) implements World {
  /** How a rank ended: {@code thrown} is null if it finished. */
  private record Ending(int rank, Throwable thrown) {}

  LocalWorld {
    if (size < 1) {
      throw new IllegalArgumentException("--ranks must be at least 1, not " + size);
    }
  }

  @Override
  public boolean holdsRankZero() {
    return true;
  }

  @Override
  public int defaultThreads() {
    return 1;
  }

  @Override
  public void run(Consumer<Communicator> program) {
    Device device = new Device();
    BlockingQueue<Ending> endings = new LinkedBlockingQueue<>();
    List<Thread> threads = new ArrayList<>();
    try {
      for (int i = 0; i < size; i++) {
        int rank = i;
        String name = "rank " + rank;
        Runnable work = () -> endings.add(runRank(device, rank, program));
        threads.add(Daemon.start(device.newThreadGroup(name), name, work));
      }
      for (int i = 0; i < size; i++) {
        Ending ending = endings.take();
        if (ending.thrown() != null) {
          throw new RankFailure(ending.rank(), ending.thrown());
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RankFailure(0, e);
    } finally {
      // MPJ's Abort does nothing; without this, the others would wait for a failed rank for ever.
      for (Thread thread : threads) {
        thread.interrupt();
      }
    }
  }

  private Ending runRank(Device device, int rank, Consumer<Communicator> program) {
    try {
      Communicator communicator = device.startInMemory(rank, size);
      program.accept(communicator);
      Device.finish(communicator);
      return new Ending(rank, null);
    } catch (Throwable thrown) {
      return new Ending(rank, thrown);
    }
  }
}
