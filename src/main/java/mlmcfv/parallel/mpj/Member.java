package mlmcfv.parallel.mpj;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import mlmcfv.parallel.mpj.Message.Kind;

/**
 * This process's rank in a {@link ClusterWorld}. The program runs in a thread of its own, while the
 * caller's thread listens to the {@link Hub}, and so can leave whatever MPJ is waiting for.
 */
final class Member {
  /** How long a failure waits for news from the hub, which normally takes a millisecond. */
  private static final int GRACE_SECONDS = 3;

  private final SlurmTask task;
  private final Link link;
  private final CompletableFuture<Void> allStarted = new CompletableFuture<>();
  private final CompletableFuture<Void> allFinished = new CompletableFuture<>();
  private final CountDownLatch over = new CountDownLatch(1);
  private volatile RankFailure own;

  Member(SlurmTask task, Link link) {
    this.task = task;
    this.link = link;
  }

  void run(Consumer<Communicator> program) throws IOException, InterruptedException {
    Thread thread;
    tell(Kind.JOINED, "");
    hear();
    // MPJ's ports admit anyone, so they open only now that no rank has to be waited for.
    try (PeerDirectory peers = new PeerDirectory(task.rank(), ports -> tell(Kind.PORTS, ports))) {
      thread = Daemon.start(watchedGroup(), "rank " + task.rank(), () -> runRank(peers, program));
      peers.answer(hear());
      hear();
    }
    allStarted.complete(null);
    hear();
    allFinished.complete(null);
    // The work is done, so MPI.Finalize may neither fail the run nor hold it up.
    thread.join(1000 * GRACE_SECONDS);
  }

  /** MPJ receives in a thread of its own. If that dies, the rank would wait for it for ever. */
  private ThreadGroup watchedGroup() {
    return new ThreadGroup("rank") {
      @Override
      public void uncaughtException(Thread thread, Throwable thrown) {
        report(thrown);
      }
    };
  }

  private void runRank(PeerDirectory peers, Consumer<Communicator> program) {
    try {
      Network.ownAddress();
      Communicator communicator = new Device().startOnTcp(task.rank(), task.size(), peers);
      tell(Kind.STARTED, "");
      allStarted.join();
      program.accept(communicator);
      tell(Kind.FINISHED, "");
      allFinished.join();
      Device.finish(communicator);
    } catch (Throwable thrown) {
      report(thrown);
    }
  }

  private void report(Throwable thrown) {
    if (allFinished.isDone()) {
      return;
    }
    try {
      // MPJ throws on healthy ranks when another has died. Let the hub name that one first.
      if (comesFromMpj(thrown) && over.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
        return;
      }
      own = new RankFailure(task.rank(), thrown);
      link.send(Message.of(own));
      if (over.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
        return;
      }
    } catch (InterruptedException e) {
      own = new RankFailure(task.rank(), thrown);
    }
    link.close();
  }

  private static boolean comesFromMpj(Throwable thrown) {
    return thrown != null
        && (RankLoader.isMpj(thrown.getClass().getName()) || comesFromMpj(thrown.getCause()));
  }

  private void tell(Kind step, String text) {
    link.send(new Message(step, task.rank(), text));
  }

  /** The text of the hub's answer to the current step. */
  private String hear() {
    Message message = link.receive(0);
    if (message.kind() != Kind.FAILED) {
      return message.text();
    }
    over.countDown();
    if (link.isBroken()) {
      throw own != null ? own : message.failure();
    }
    if (task.rank() == 0) {
      throw own != null && message.rank() == 0 ? own : message.failure();
    }
    // srun may kill all tasks once one has ended, so rank 0 must have its say first.
    link.awaitEnd(GRACE_SECONDS);
    throw message.failure().relayed();
  }
}
