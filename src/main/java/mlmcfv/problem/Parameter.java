package mlmcfv.problem;

import java.util.List;
import mlmcfv.formula.Formula;

/** A parameter whose value differs between samples. Fixed ones are folded into the formulas. */
public sealed interface Parameter {
  String name();

  /** Drawn from a distribution, whose arguments may depend on earlier parameters. */
  record Random(String name, Distribution distribution, List<Formula> arguments)
      implements Parameter {}

  /** A formula of earlier parameters. */
  record Derived(String name, Formula formula) implements Parameter {}
}
