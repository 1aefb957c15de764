package mlmcfv.estimator;

import java.util.Locale;

/** The ways to estimate an expectation. */
public enum Method {
  MLMC,
  MLQMC,
  MC,
  QUADRATURE;

  public String spelling() {
    return name().toLowerCase(Locale.ROOT);
  }

  public boolean isMultilevel() {
    return this == MLMC || this == MLQMC;
  }
}
