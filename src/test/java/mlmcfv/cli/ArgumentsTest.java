package mlmcfv.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArgumentsTest {
  private static Invocation read(String... arguments) {
    return Arguments.read(arguments, new Console()).orElseThrow();
  }

  @Test
  void theResultIsNamedAfterTheJobAndLiesHere() {
    Invocation call = read("run", "jobs/well.2.toml", "--set", "a.b=[1,2]", "--set=c.d=");
    assertEquals(Path.of("well.2.h5"), call.output());
    assertEquals(List.of("a.b=[1,2]", "c.d="), call.sets());
    assertEquals(600, call.checkpointEvery());
    assertEquals(Double.POSITIVE_INFINITY, call.timeLimit());
  }

  @Test
  void aCountMayHaveAnExponent() {
    assertEquals(OptionalInt.of(1000), read("solve", "job", "--cells", "1e3").cells());
  }

  @ParameterizedTest
  @CsvSource({
    "90, 90",
    "250ms, 0.25",
    "55M, 3300",
    "1h30m, 5400",
    "1.5d, 129600",
    "01:02:03, 3723"
  })
  void timesAreReadWithTheirUnits(String text, double seconds) {
    assertEquals(seconds, read("run", "job", "--time-limit", text).timeLimit(), 1e-9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          run                           | JOB
          run job other                 | other
          run job --ranks 0             | --ranks is "0"
          run job --ranks 1.000         | --ranks is "1.000"
          run job --threads two         | --threads is "two"
          run job --threads             | --threads
          run job --time-limit 1:30     | --time-limit is "1:30"
          run job --time-limit 1h30     | --time-limit is "1h30"
          run job --time-limit 1,5h     | --time-limit is "1,5h"
          run job --checkpoint-every 0s | --checkpoint-every is "0s"
          run job -o results/           | must name a file
          solve job --resume            | --resume
          """)
  void whatIsWrongOrAmbiguousIsRefusedByName(String line, String cause) {
    Fault fault = assertThrows(Fault.class, () -> read(line.split(" ")));
    assertEquals(Status.REFUSED, fault.status);
    assertTrue(fault.getMessage().contains(cause), fault.getMessage());
  }
}
