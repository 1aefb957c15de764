package mlmcfv.parallel.mpj;

import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * Answers the question that MPJ's TCP device asks as it starts: "these are my ports; where are the
 * others?" That exchange has no room for a secret, so each rank answers its own device, on
 * loopback, with what it learns over its {@link Link}.
 */
final class PeerDirectory implements Closeable {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  private final Door door = new Door(LOOPBACK, 1);
  private final CompletableFuture<String> entries = new CompletableFuture<>();

  /** Gives this rank's ports to {@code announce}, in the form that {@link #entry} takes. */
  PeerDirectory(int rank, Consumer<String> announce) throws IOException {
    door.open(device -> serve(device, rank, announce));
  }

  /** One rank's part of the answer. */
  static String entry(InetAddress address, String ports, int rank) {
    // An IPv6 address may end in the name of an interface, which holds on this host only.
    String host = address.getHostAddress().replaceFirst("%.*", "");
    return ";" + host + "@" + ports + "@" + rank + "@0";
  }

  String host() {
    return LOOPBACK.getHostAddress();
  }

  int port() {
    return door.port();
  }

  /** Lets the device go on, with the entries of all ranks in order. */
  void answer(String allEntries) {
    entries.complete(allEntries);
  }

  @Override
  public void close() {
    door.close();
  }

  private void serve(Socket device, int rank, Consumer<String> announce) throws IOException {
    DataInputStream in = new DataInputStream(device.getInputStream());
    if (!in.readUTF().equals("Sending Info")) {
      return;
    }
    int writePort = in.readInt();
    int readPort = in.readInt();
    if (in.readInt() == rank) {
      announce.accept(readPort + "@" + writePort);
      new DataOutputStream(device.getOutputStream()).writeUTF("#Peer Information" + entries.join());
    }
  }
}
