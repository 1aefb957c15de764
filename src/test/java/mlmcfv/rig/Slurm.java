package mlmcfv.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A real Slurm cluster of two nodes with eight CPUs each, on the loopback of a {@link Host}. */
public final class Slurm implements AutoCloseable {
  private static final String CONFIGURATION =
      """
      ClusterName=test
      SlurmctldHost=localhost(127.0.0.1)
      SlurmUser=root
      SlurmdUser=root
      AuthType=auth/munge
      CredType=cred/munge
      AuthInfo=socket=STATE/munge.socket
      StateSaveLocation=STATE
      SlurmctldPidFile=STATE/slurmctld.pid
      SlurmdPidFile=STATE/%n.pid
      SlurmdSpoolDir=STATE/%n
      CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
      ProctrackType=proctrack/linuxproc
      TaskPlugin=task/none
      JobAcctGatherType=jobacct_gather/none
      MpiDefault=none
      MailProg=/bin/true
      SelectType=select/cons_tres
      SelectTypeParameters=CR_CPU
      SchedulerParameters=batch_sched_delay=0,sched_interval=1
      SlurmdParameters=config_overrides
      ReturnToService=2
      KillWait=5
      NodeName=n1 NodeHostname=localhost NodeAddr=127.0.0.1 Port=17001 CPUs=8 RealMemory=4000
      NodeName=n2 NodeHostname=localhost NodeAddr=127.0.0.1 Port=17002 CPUs=8 RealMemory=4000
      PartitionName=test Nodes=n1,n2 Default=YES
      """;

  private final Host host = new Host();
  private final List<Child> daemons = new ArrayList<>();
  private final Path state;

  /** Keeps its files in the empty folder {@code state}, whose path has no spaces. */
  public Slurm(Path state) throws Exception {
    this.state = state;
    Files.writeString(
        state.resolve("slurm.conf"), CONFIGURATION.replace("STATE", state.toString()));

    run("mungekey", "--create", "--keyfile=" + state.resolve("munge.key"));
    List<String> munged = new ArrayList<>(List.of("munged", "--foreground", "--force"));
    munged.add("--socket=" + state.resolve("munge.socket"));
    for (String file : List.of("key", "pid", "seed")) {
      munged.add("--" + file + "-file=" + state.resolve("munge." + file));
    }
    daemons.add(start(munged.toArray(String[]::new)));
    Child.await("munged", () -> Files.exists(state.resolve("munge.socket")));
    daemons.add(start("slurmctld", "-D", "-c"));
    daemons.add(start("slurmd", "-D", "-N", "n1"));
    daemons.add(start("slurmd", "-D", "-N", "n2"));
    Child.await("two idle nodes", () -> run("sinfo", "-h", "-o", "%D %t").equals("2 idle\n"));
  }

  /** A command that runs {@code command} on the cluster's login node, in {@code directory}. */
  public List<String> inside(Path directory, List<String> command) {
    List<String> configured = new ArrayList<>();
    configured.addAll(List.of("env", "SLURM_CONF=" + state.resolve("slurm.conf")));
    configured.addAll(command);
    return host.inside(directory, configured);
  }

  private Child start(String... command) throws IOException {
    return new Child(state, Map.of(), inside(state, List.of(command)));
  }

  /** Runs a command that must succeed there, and returns its stdout. */
  public String run(String... command) throws Exception {
    return Child.output(state, Map.of(), inside(state, List.of(command)));
  }

  /** A field of {@code scontrol show job}, such as JobState. */
  public String field(String job, String name) throws Exception {
    Matcher field =
        Pattern.compile("\\s" + name + "=(\\S+)").matcher(run("scontrol", "show", "job", job));
    return field.find() ? field.group(1) : "";
  }

  /** Waits until the job is over, and returns the exit status of its script. */
  public int status(String job) throws Exception {
    Child.await(
        "the end of job " + job,
        () -> !field(job, "JobState").matches("PENDING|CONFIGURING|RUNNING|COMPLETING"));
    String[] statusAndSignal = field(job, "ExitCode").split(":", -1);
    int signal = Integer.parseInt(statusAndSignal[1]);
    return signal == 0 ? Integer.parseInt(statusAndSignal[0]) : 128 + signal;
  }

  /** The ids, on the cluster's host, of the living Java processes with all these variables. */
  public List<String> javaProcesses(String... variables) throws Exception {
    List<String> found = new ArrayList<>();
    for (String id : run("bash", "-c", "pgrep -x java || true").lines().toList()) {
      String environment = run("bash", "-c", "tr '\\0' '\\n' </proc/" + id + "/environ || true");
      if (environment.lines().toList().containsAll(List.of(variables))) {
        found.add(id);
      }
    }
    return found;
  }

  @Override
  public void close() throws IOException {
    host.close();
    for (Child daemon : daemons) {
      daemon.close();
    }
  }
}
