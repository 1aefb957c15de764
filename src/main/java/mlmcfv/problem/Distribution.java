package mlmcfv.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.TriangularDistribution;
import org.apache.commons.statistics.distribution.TruncatedNormalDistribution;

/**
 * The families of distributions, each given by its inverse distribution function, which sampling,
 * quadrature and quasi-Monte Carlo share. A spread of zero is allowed, and gives a fixed value.
 */
public enum Distribution {
  UNIFORM("a < b", "a", "b") {
    @Override
    boolean accepts(double[] a) {
      return a[0] <= a[1];
    }

    @Override
    double quantile(double p, double[] a) {
      return p == 1 ? a[1] : a[0] + p * (a[1] - a[0]);
    }
  },
  NORMAL("sd >= 0", "mean", "sd") {
    @Override
    boolean accepts(double[] a) {
      return a[1] >= 0;
    }

    @Override
    double quantile(double p, double[] a) {
      return a[0] + a[1] * Standard.NORMAL.inverseCumulativeProbability(p);
    }
  },
  LOGNORMAL("sigma >= 0", "mu", "sigma") {
    @Override
    boolean accepts(double[] a) {
      return a[1] >= 0;
    }

    @Override
    double quantile(double p, double[] a) {
      return StrictMath.exp(NORMAL.quantile(p, a));
    }
  },
  TRUNCATED_NORMAL("sd > 0, a < b, and some probability between a and b", "mean", "sd", "a", "b") {
    @Override
    boolean accepts(double[] a) {
      return a[1] > 0
          && a[2] < a[3]
          && Standard.NORMAL.probability((a[2] - a[0]) / a[1], (a[3] - a[0]) / a[1]) > 1e-300;
    }

    @Override
    double quantile(double p, double[] a) {
      return TruncatedNormalDistribution.of(a[0], a[1], a[2], a[3]).inverseCumulativeProbability(p);
    }
  },
  TRIANGULAR("a <= mode <= b", "a", "mode", "b") {
    @Override
    boolean accepts(double[] a) {
      return a[0] <= a[1] && a[1] <= a[2];
    }

    @Override
    double quantile(double p, double[] a) {
      return a[0] == a[2]
          ? a[0]
          : TriangularDistribution.of(a[0], a[1], a[2]).inverseCumulativeProbability(p);
    }
  },
  BETA("alpha and beta between 0 and 1e9", "alpha", "beta") {
    @Override
    boolean accepts(double[] a) {
      return Math.min(a[0], a[1]) > 0 && Math.max(a[0], a[1]) <= 1e9;
    }

    @Override
    double quantile(double p, double[] a) {
      return BetaDistribution.of(a[0], a[1]).inverseCumulativeProbability(p);
    }
  },
  /** Any number of equally likely values. */
  CHOICE("") {
    @Override
    boolean accepts(double[] a) {
      return true;
    }

    @Override
    double quantile(double p, double[] a) {
      return a[Math.max(0, (int) Math.ceil(p * a.length) - 1)];
    }
  };

  /** Loaded only by the jobs that need it. */
  private static final class Standard {
    static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
  }

  private final String requirement;
  private final String arguments;

  Distribution(String requirement, String... arguments) {
    this.requirement = requirement;
    this.arguments = String.join(", ", arguments);
  }

  abstract boolean accepts(double[] arguments);

  abstract double quantile(double p, double[] arguments);

  public static Optional<Distribution> named(String name) {
    for (Distribution family : values()) {
      if (family.spelling().equalsIgnoreCase(name)) {
        return Optional.of(family);
      }
    }
    return Optional.empty();
  }

  public static List<String> spellings() {
    List<String> spellings = new ArrayList<>();
    for (Distribution family : values()) {
      spellings.add(family.spelling());
    }
    return spellings;
  }

  public String spelling() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The names of the arguments; none where their number is free. */
  public List<String> argumentNames() {
    return arguments.isEmpty() ? List.of() : List.of(arguments.split(", "));
  }

  /** What is wrong with these arguments, as a sentence that goes on from the parameter's name. */
  public Optional<String> objection(double[] given) {
    boolean finite = true;
    for (double argument : given) {
      finite &= Double.isFinite(argument);
    }
    if (finite && accepts(given)) {
      return Optional.empty();
    }
    StringJoiner call = new StringJoiner(", ", spelling() + "(", ")");
    for (double argument : given) {
      call.add(InvalidProblem.show(argument));
    }
    String cause =
        finite
            ? spelling() + "(" + arguments + ") needs " + requirement
            : "the arguments must be finite";
    return Optional.of("is " + call + ", but " + cause);
  }
}
