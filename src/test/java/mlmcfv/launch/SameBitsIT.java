package mlmcfv.launch;

import static mlmcfv.launch.Results.assertSameBits;
import static mlmcfv.launch.Results.attribute;
import static mlmcfv.launch.Results.numbers;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However the samples are split, the statistics have the same bits. */
class SameBitsIT {
  private static final String RARE_GIANT =
      """
      [parameters]
      a = "uniform(0, 1)"
      [problem]
      domain = [0, 1]
      time = 0.1
      flux = "u"
      boundary = "periodic"
      [initial]
      values = ["a + if(a > 0.999, 1e12, if(a > 0.99, 1e6, 0))"]
      [estimator]
      method = "mlmc"
      cells = 8
      finest_level = 1
      samples = [6000, 100]
      """;

  private Shell shell;

  @BeforeEach
  void enter(@TempDir Path folder) {
    shell = Shell.in(folder);
  }

  @ParameterizedTest
  @CsvSource({"interface-position, 6", "permeability, 3", "everything-random, 2"})
  void onOneTwoAndSevenRanksForThePapersJobs(String name, int level) throws Exception {
    String job = "$root/jobs/" + name + ".toml --set estimator.finest_level=" + level;
    assertAlike(job, "--ranks 1", "--ranks 2 --threads 3", "--ranks 7");
    assertEquals(7, attribute(shell.file("2.h5"), "ranks"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "finest_level=1 --set 'estimator.samples=[3,2]'",
        "tolerance=1% --set 'output.quantiles=[0.1,0.9]' --set 'quantities.q={point=0}'",
        "tolerance=1% --set estimator.method=mlqmc",
        "finest_level=3 --set estimator.method=mlqmc",
        "finest_level=3 --set estimator.method=quadrature --set estimator.points=33"
            + " --set estimator.samples= --set estimator.seed="
      })
  void forEveryMethodAndWithMoreRanksThanSamples(String settings) throws Exception {
    assertAlike("$job --set estimator." + settings, "--ranks 1", "--ranks 7 --threads 2");
  }

  @Test
  void whenRareSamplesOutgrowTheFixedPoint() throws Exception {
    Files.writeString(shell.file("rare.toml"), RARE_GIANT);
    assertAlike("rare.toml", "--ranks 1", "--ranks 7 --checkpoint-every 1ms");
    Path result = shell.file("0.h5");
    double exact = 0.001 * 1e12 + 0.009 * 1e6 + 0.5;
    assertEquals(exact, numbers(result, "/mean")[0], 2 * Math.sqrt(0.001 / 6000) * 1e12);
  }

  @Test
  void inAnyLocale() throws Exception {
    String job = "$job --set estimator.finest_level=2 --set estimator.method=MLMC";
    String print = "mlmcfv plan " + job + " && mlmcfv solve " + job;
    String printed = shell.output(print);
    shell.run("mlmcfv run " + job + " -o plain.h5").assertClean();
    for (String language : List.of("de", "tr")) {
      Shell abroad = shell.withJava("-Duser.language=" + language);
      assertEquals(printed, abroad.output(print));
      String summary =
          abroad.output("mlmcfv run " + job + " --time-limit 9.5MIN -o abroad.h5 --force");
      assertFalse(Pattern.compile("\\d,\\d").matcher(summary).find(), summary);
      assertSameBits(shell.file("plain.h5"), shell.file("abroad.h5"));
    }
  }

  private void assertAlike(String job, String... splits) throws Exception {
    for (int k = 0; k < splits.length; k++) {
      shell.run("mlmcfv run " + job + " " + splits[k] + " -o " + k + ".h5").assertClean();
      assertSameBits(shell.file("0.h5"), shell.file(k + ".h5"));
    }
  }
}
