package mlmcfv.bench;

import java.lang.management.ManagementFactory;
import java.util.List;

/**
 * Started by the launcher in place of the program, it prints a line each for the JVM's home, its
 * version, the program's jar and every flag. So the benchmark keeps no copy of the flags.
 */
public final class LauncherReport {
  private LauncherReport() {}

  /** The arguments are the rest of the launcher's command, which names the jar. */
  public static void main(String[] arguments) {
    System.out.println(System.getProperty("java.home"));
    System.out.println(System.getProperty("java.vm.name") + " " + Runtime.version());
    System.out.println(arguments[List.of(arguments).indexOf("-jar") + 1]);
    ManagementFactory.getRuntimeMXBean().getInputArguments().forEach(System.out::println);
  }
}
