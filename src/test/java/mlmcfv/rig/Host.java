package mlmcfv.rig;

import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A host of the tests' own: namespaces with a separate network and separate processes. Nothing in
 * it can reach a real network, and all in it ends with the host, or with the JVM of the tests.
 */
public final class Host implements AutoCloseable {
  private static final String UNSHARE =
      "unshare --net --uts --pid --fork --kill-child --mount-proc";

  private final Child init;

  public Host() throws Exception {
    // Without a second address, the C library takes the host to have no IPv4.
    String setUp =
        "ip link set lo up && ip address add 127.0.0.2/8 dev lo"
            + " && hostname localhost && echo ready && read";
    List<String> command = new ArrayList<>(List.of(UNSHARE.split(" ")));
    command.addAll(List.of("bash", "-c", setUp));
    init = new Child(Path.of("."), Map.of(), command);
    init.awaitOutput("ready");
  }

  /** Skips the calling test, aloud, unless it can make hosts and has these programs. */
  public static void require(String test, String... programs) throws Exception {
    String needs = String.join(" ", "ip nsenter", String.join(" ", programs)).strip();
    List<String> trial = List.of("bash", "-c", "hash " + needs + " && " + UNSHARE + " true");
    try (Child child = new Child(Path.of("."), Map.of(), trial)) {
      if (child.status() != 0) {
        String reason = test + " needs root and these programs: " + needs;
        assertNull(System.getenv("MLMCFV_SKIP_NOTHING"), reason + "\n" + child.err());
        System.out.println("Skipped: " + reason);
        abort(reason);
      }
    }
  }

  /** A command that runs {@code command} on this host, in {@code directory}. */
  public List<String> inside(Path directory, List<String> command) {
    String spaces = "/proc/" + init.process().pid() + "/ns/";
    List<String> entered = new ArrayList<>();
    entered.addAll(List.of("nsenter", "--net=" + spaces + "net", "--mount=" + spaces + "mnt"));
    entered.add("--uts=" + spaces + "uts");
    entered.addAll(List.of("--pid=" + spaces + "pid_for_children", "env"));
    entered.add("--chdir=" + directory);
    entered.addAll(command);
    return entered;
  }

  /** Runs {@code ip} here, with arguments that are separated by spaces. */
  public void ip(String arguments) throws Exception {
    Child.output(
        inside(Path.of("/"), List.of(("ip " + arguments).split(" "))).toArray(String[]::new));
  }

  /** Lays a cable from the interface {@code near} here to {@code far} on another host. */
  public void cable(String near, Host other, String far) throws Exception {
    String link = "ip link add %s netns %s type veth peer name %s netns %s";
    Child.output(
        link.formatted(near, init.process().pid(), far, other.init.process().pid()).split(" "));
    ip("link set " + near + " up");
    other.ip("link set " + far + " up");
  }

  @Override
  public void close() throws IOException {
    init.close();
  }
}
