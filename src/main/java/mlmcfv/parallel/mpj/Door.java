package mlmcfv.parallel.mpj;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * A listening port at which strangers may call too. Each caller gets a thread, so a silent one
 * delays nobody, and the oldest are dropped when too many wait.
 */
final class Door implements Closeable {
  private static final int ROOM_FOR_STRANGERS = 128;

  /** Talks to a caller. It calls {@link #admit} to keep the socket, which is closed otherwise. */
  interface Greeter {
    void greet(Socket caller) throws IOException;
  }

  private final ServerSocket server;
  private final int room;
  private final Set<Socket> waiting = new LinkedHashSet<>();

  /** Listens on {@code address}, or on all addresses if it is null. */
  Door(InetAddress address, int expectedCallers) throws IOException {
    room = expectedCallers + ROOM_FOR_STRANGERS;
    server = new ServerSocket(0, room, address);
  }

  int port() {
    return server.getLocalPort();
  }

  void open(Greeter greeter) {
    Daemon.start(
        "door",
        () -> {
          try {
            while (true) {
              Socket caller = server.accept();
              seat(caller);
              Daemon.start("caller", () -> greet(greeter, caller));
            }
          } catch (IOException closed) {
            close();
          }
        });
  }

  /** The caller's socket is now the greeter's to close. */
  synchronized void admit(Socket caller) {
    waiting.remove(caller);
  }

  /** Stops listening, and drops every caller that was not admitted. */
  @Override
  public synchronized void close() {
    Link.discard(server);
    waiting.forEach(Link::discard);
    waiting.clear();
  }

  private void greet(Greeter greeter, Socket caller) {
    try {
      greeter.greet(caller);
    } catch (IOException stranger) {
      // A stranger's failure is no failure of the run.
    } finally {
      drop(caller);
    }
  }

  private synchronized void seat(Socket caller) {
    waiting.add(caller);
    if (waiting.size() > room) {
      drop(waiting.iterator().next());
    }
  }

  private synchronized void drop(Socket caller) {
    if (waiting.remove(caller)) {
      Link.discard(caller);
    }
  }
}
