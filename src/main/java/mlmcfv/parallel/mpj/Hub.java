package mlmcfv.parallel.mpj;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import mlmcfv.parallel.mpj.Message.Kind;

/**
 * The rendezvous, in the process of rank 0. Every rank, 0 included, has a {@link Link} to it. It
 * leads them through the steps of {@link Kind}, and tells all of them the first failure.
 */
final class Hub implements Closeable {
  private record Arrival(Link link, Message message) {}

  private final int size;
  private final int timeoutSeconds;
  private final Path file;
  private final Door door;
  private final String secret = HexFormat.of().formatHex(Link.nonce());
  private final BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>();
  private final Link[] links;
  private final String[] ports;

  /** Starts to listen, and publishes the {@link Invitation} in {@code file}. */
  Hub(SlurmTask task, Network network, Path file) throws IOException {
    size = task.size();
    timeoutSeconds = network.timeoutSeconds();
    this.file = file;
    links = new Link[size];
    ports = new String[size];

    InetAddress loopback = InetAddress.getLoopbackAddress();
    InetAddress only = task.nodes() == 1 ? loopback : network.chosen().orElse(null);
    List<InetAddress> outward = only == null ? Network.outwardAddresses() : List.of(only);
    InetAddress local = only == null ? loopback : only;
    door = new Door(only, size);
    try {
      new Invitation(secret, door.port(), Network.hostIdentity(), local, outward).write(file);
    } catch (IOException e) {
      door.close();
      throw e;
    }
    door.open(this::listenTo);
    Daemon.start("hub", this::lead);
  }

  /** Admits nobody from now on. */
  @Override
  public void close() {
    door.close();
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      // The file that stays holds a secret that opens nothing, under a name that no step reuses.
    }
  }

  private void listenTo(Socket caller) throws IOException {
    Link link = Link.authenticate(caller, Link.End.HUB, secret, timeoutSeconds);
    door.admit(caller);
    try (link) {
      link.welcome();
      Message message = link.receive(-1);
      int rank = message.rank();
      if (message.kind() != Kind.JOINED || rank < 0 || rank >= size) {
        return;
      }
      arrivals.add(new Arrival(link, message));
      while (message.kind() != Kind.FAILED) {
        message = link.receive(rank);
        arrivals.add(new Arrival(link, message));
      }
      // Leave the link open for the verdict, until the rank closes it.
      link.receive(rank);
    }
  }

  private void lead() {
    try {
      for (Kind step : List.of(Kind.JOINED, Kind.PORTS, Kind.STARTED, Kind.FINISHED)) {
        Message failure = awaitAll(step);
        close();
        // Rank 0 hears last, because its process, and this hub, may end once it has heard.
        for (int rank = size - 1; rank >= 0; rank--) {
          if (links[rank] != null) {
            links[rank].send(failure != null ? failure : answer(step, rank));
          }
        }
        if (failure != null) {
          return;
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Returns null when every rank has reached {@code step}, or else the first failure. */
  private Message awaitAll(Kind step) throws InterruptedException {
    BitSet missing = new BitSet();
    missing.set(0, size);
    Countdown countdown = new Countdown(timeoutSeconds);
    while (!missing.isEmpty()) {
      Arrival arrival = arrivals.poll(200, TimeUnit.MILLISECONDS);
      if (arrival == null) {
        if (step != Kind.FINISHED && countdown.expired()) {
          return late(step, missing);
        }
        continue;
      }
      Message message = arrival.message();
      int rank = message.rank();
      if (message.kind() == Kind.FAILED) {
        return message;
      }
      if (message.kind() != step || !missing.get(rank)) {
        arrival.link().close();
        return Message.failed(rank, "was started twice; run mlmcfv once in each task of srun");
      }
      missing.clear(rank);
      links[rank] = arrival.link();
      if (step == Kind.PORTS) {
        ports[rank] = message.text();
      }
    }
    return null;
  }

  private Message late(Kind step, BitSet missing) {
    int first = missing.nextSetBit(0);
    int others = missing.cardinality() - 1;
    String who = others == 0 ? "" : "and " + others + " more ";
    String advice = "; MLMCFV_TIMEOUT sets this limit";
    if (step == Kind.STARTED) {
      advice = "; the nodes must reach each other on TCP ports 25000 to 40000";
    }
    String what = step == Kind.JOINED ? "did not start" : "did not connect to the other ranks";
    return Message.failed(first, who + what + " within " + timeoutSeconds + " s" + advice);
  }

  private Message answer(Kind step, int rank) {
    return new Message(step, rank, step == Kind.PORTS ? entriesFor(rank) : "");
  }

  /** A rank that came through loopback is on this host: {@code asker} finds it at the hub's. */
  private String entriesFor(int asker) {
    InetAddress hub = links[asker].socket().getLocalAddress();
    StringBuilder entries = new StringBuilder();
    for (int rank = 0; rank < size; rank++) {
      InetAddress address = links[rank].socket().getInetAddress();
      entries.append(
          PeerDirectory.entry(address.isLoopbackAddress() ? hub : address, ports[rank], rank));
    }
    return entries.toString();
  }
}
