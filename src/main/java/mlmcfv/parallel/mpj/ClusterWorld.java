package mlmcfv.parallel.mpj;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.nio.file.attribute.UserPrincipal;
import java.util.function.Consumer;

/** The tasks of a Slurm job step, each of them one rank on MPJ's TCP device. */
record ClusterWorld(SlurmTask task, Network network, Path directory) implements World {
  private static final int CONNECT_MILLIS = 2500;
  private static final int RETRY_MILLIS = 50;

  @Override
  public int size() {
    return task.size();
  }

  @Override
  public int defaultThreads() {
    return task.cpus();
  }

  @Override
  public void run(Consumer<Communicator> program) {
    Path file = Invitation.file(directory, task);
    Hub hub = null;
    try {
      if (task.rank() == 0) {
        hub = new Hub(task, network, file);
      }
      try (Link link = findHub(file)) {
        new Member(task, link).run(program);
      }
    } catch (IOException e) {
      throw new RankFailure(task.rank(), "could not start: " + e.getMessage());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RankFailure(task.rank(), e);
    } finally {
      if (hub != null) {
        hub.close();
      }
    }
  }

  /** Reads the file anew for each try, since a killed run may have left one of the same name. */
  private Link findHub(Path file) throws IOException, InterruptedException {
    UserPrincipal owner = Invitation.expectedOwner(file);
    Countdown countdown = new Countdown(network.timeoutSeconds());
    String obstacle = "its host has no address";
    do {
      try {
        Invitation invitation = Invitation.read(file, owner);
        for (InetAddress address : invitation.addresses()) {
          try {
            return connect(invitation, address);
          } catch (IOException e) {
            obstacle =
                "%s port %s: %s; MLMCFV_INTERFACE chooses the network"
                    .formatted(address.getHostAddress(), invitation.port(), e.getMessage());
            if (countdown.expired()) {
              break;
            }
          }
        }
      } catch (IOException e) {
        obstacle = e.getMessage();
      }
      Thread.sleep(RETRY_MILLIS);
    } while (!countdown.expired());
    throw new RankFailure(
        0,
        "did not start, or rank %s did not reach it, within %s s: %s"
            .formatted(task.rank(), network.timeoutSeconds(), obstacle));
  }

  private Link connect(Invitation invitation, InetAddress address) throws IOException {
    Socket socket = new Socket();
    try {
      // The address from which a rank calls is the one at which the others will call it.
      if (network.chosen().isPresent() && !address.isLoopbackAddress()) {
        socket.bind(new InetSocketAddress(network.chosen().get(), 0));
      }
      socket.connect(new InetSocketAddress(address, invitation.port()), CONNECT_MILLIS);
      return Link.authenticate(
          socket, Link.End.RANK, invitation.secret(), network.timeoutSeconds());
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }
}
