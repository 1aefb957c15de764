package mlmcfv.launch;

import static mlmcfv.launch.Results.assertSameBits;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The paper's first experiment, from the command to what other programs read. */
class RunIT {
  private static final String READ =
      """
      import h5py
      with h5py.File("interface-position.h5") as f:
          print(*f["levels/samples"][:])
          print(f["mean"].shape, f.attrs["format_version"], f.attrs["ranks"])
      """;

  private Shell shell;

  @BeforeEach
  void enter(@TempDir Path folder) {
    shell = Shell.in(folder);
  }

  @Test
  void h5pyReadsThePapersCounts() throws Exception {
    String python = System.getenv("MLMCFV_PYTHON");
    assumeTrue(python != null, "./check sets MLMCFV_PYTHON to a Python with h5py");
    String summary = shell.run("mlmcfv run $job --ranks 2").assertClean().out();
    assertTrue(summary.endsWith("Wrote interface-position.h5\n"), summary);
    assertEquals(
        "95646 20107 8454 3555 1495 629 265 112\n(1, 4096) 1 2\n",
        shell.with("python", python).with("script", READ).output("$python -c \"$script\""));
  }

  @Test
  void theJobInAResultGivesThatResultAgain() throws Exception {
    Outcome quiet = shell.run("mlmcfv run $job --set estimator.finest_level=2 -o first.h5 --quiet");
    assertEquals(new Outcome(0, "", ""), quiet);
    Files.writeString(shell.file("again.toml"), Results.job(shell.file("first.h5")));
    shell.run("mlmcfv run again.toml").assertClean();
    assertSameBits(shell.file("first.h5"), shell.file("again.h5"));
  }

  @Test
  void levelEightFitsAHeapOf256Megabytes() throws Exception {
    shell
        .withJava("-Xmx256m")
        .run("mlmcfv run $job --set estimator.finest_level=8 --ranks 2")
        .assertClean();
  }

  @Test
  void aHeapThatIsTooSmallGetsAdvice() throws Exception {
    shell
        .withJava("-Xmx64m")
        .run("mlmcfv run $job --set estimator.finest_level=2 --set output.cells=2000000")
        .assertStatus(1, "ran out of memory", "MLMCFV_JAVA_OPTS=-Xmx");
    assertEquals(List.of(), shell.files());
  }

  @Test
  void aPlanForThousandsOfRanksGivesTheEfficiency() throws Exception {
    String plan = shell.output("mlmcfv plan $job --set estimator.finest_level=12 --ranks 4096");
    assertTrue(plan.contains("Load on 4096 ranks") && plan.contains("Predicted efficiency"), plan);
    assertTrue(plan.lines().count() < 40, plan);
  }
}
