package mlmcfv.parallel.mpj;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class LocalWorldTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void collectivesAreRightAtAwkwardLengths(int size) {
    Set<Integer> finished = ConcurrentHashMap.newKeySet();
    new LocalWorld(size)
        .run(
            world -> {
              assertEquals(size, world.size());
              Probe.checkCollectives(world);
              finished.add(world.rank());
            });
    assertEquals(size, finished.size());
  }

  @Test
  void anArrayOfEightyMegabytesIsSummed() {
    new LocalWorld(2)
        .run(
            world -> {
              long[] values = new long[10_000_000];
              values[values.length - 1] = 21;
              world.allReduce(values);
              assertEquals(42, values[values.length - 1]);
            });
  }

  @Test
  void aRankThatThrowsReleasesTheOthersAndSpoilsNoLaterWorld() throws InterruptedException {
    Error cause = new OutOfMemoryError("Java heap space");
    CountDownLatch released = new CountDownLatch(3);
    RankFailure failure =
        assertThrows(
            RankFailure.class,
            () ->
                new LocalWorld(3)
                    .run(
                        world -> {
                          try {
                            world.allReduce(new long[1]);
                            if (world.rank() == 0) {
                              throw cause;
                            }
                            world.allReduce(new long[1]);
                          } finally {
                            released.countDown();
                          }
                        }));
    assertEquals(0, failure.rank());
    assertSame(cause, failure.getCause());
    assertEquals(
        "rank 0 failed: java.lang.OutOfMemoryError: Java heap space", failure.getMessage());
    assertTrue(released.await(10, TimeUnit.SECONDS));
    new LocalWorld(2).run(Probe::checkCollectives);
  }

  @Test
  void aWaitingRankLeavesTheProcessorToOthers() {
    AtomicLong nanos = new AtomicLong(-1);
    new LocalWorld(2)
        .run(
            world -> {
              world.allReduce(new long[1]);
              long before = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
              if (world.rank() == 1) {
                new CompletableFuture<>()
                    .completeOnTimeout(null, 500, TimeUnit.MILLISECONDS)
                    .join();
              }
              world.allReduce(new long[1]);
              if (world.rank() == 0) {
                nanos.set(ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - before);
              }
            });
    assertTrue(nanos.get() >= 0 && nanos.get() < 50_000_000, nanos + " ns");
  }

  @Test
  void stderrCarriesWhatTheProgramPrintsAndNothingOfMpj() {
    PrintStream original = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setErr(new PrintStream(printed, true, UTF_8));
    try {
      new LocalWorld(1).run(world -> System.err.println((Object) "ours"));
    } finally {
      System.setErr(original);
    }
    assertEquals("ours", printed.toString(UTF_8).strip());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 129})
  void ranksThatCannotStartAreRefused(int size) {
    assertThrows(IllegalArgumentException.class, () -> new LocalWorld(size));
  }

  @Test
  void aLargeMachineIsFilledWithThreads() {
    assertEquals(new LocalWorld(32, 1), LocalWorld.filling(32));
    assertEquals(new LocalWorld(24, 2), LocalWorld.filling(48));
    assertEquals(new LocalWorld(32, 6), LocalWorld.filling(192));
  }
}
