package mlmcfv.problem;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/** The job describes something that cannot be solved, perhaps for some parameter values only. */
public class InvalidProblem extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String key;
  private final String[] settings;

  /**
   * Blames a key of the job.
   *
   * @param cause a sentence that goes on from the key
   * @param settings {@code parameters.NAME=value} for each random parameter of the sample at fault
   */
  public InvalidProblem(String key, String cause, List<String> settings) {
    super(key + " " + cause);
    this.key = key;
    this.settings = settings.toArray(new String[0]);
  }

  public String key() {
    return key;
  }

  public List<String> settings() {
    return List.of(settings);
  }

  /** A number as messages give it. */
  public static String show(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "not a number" : "infinite";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(6)).stripTrailingZeros();
    return Math.abs(rounded.scale()) <= 9 ? rounded.toPlainString() : rounded.toString();
  }
}
