package mlmcfv.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import mlmcfv.formula.Formula;
import mlmcfv.formula.Spelling;
import mlmcfv.job.Scope.Reach;
import mlmcfv.problem.Distribution;
import mlmcfv.problem.Parameter;

/** Reads the entries of [parameters]. */
final class ParameterReader {
  private ParameterReader() {}

  /** Defines a parameter in the scope. A fixed one becomes a constant, and is not returned. */
  static Optional<Parameter> read(String name, Entry entry, Scope scope) {
    scope.beginDefinition(name);
    Optional<Distribution> family = Distribution.named(called(entry));
    Parameter parameter;
    if (family.isPresent()) {
      parameter = new Parameter.Random(name, family.get(), arguments(family.get(), entry, scope));
    } else {
      refuseUnknownCall(entry, scope);
      Formula formula = scope.formula(entry, Reach.PARAMETERS);
      if (formula.constantValue().isPresent()) {
        scope.defineConstant(name, formula.constantValue().getAsDouble(), Reach.FIXED);
        return Optional.empty();
      }
      parameter = new Parameter.Derived(name, formula);
    }
    scope.defineVariable(name, Reach.PARAMETERS);
    return Optional.of(parameter);
  }

  /** The names of the parameters that have a distribution, in a job that may be unchecked. */
  static List<String> randomNames(Table root) {
    List<String> names = new ArrayList<>();
    if (root.has("parameters") && root.get("parameters").isTable()) {
      Table table = root.table("parameters");
      for (String name : table.names()) {
        if (Distribution.named(called(table.get(name))).isPresent()) {
          names.add(name);
        }
      }
    }
    return names;
  }

  /** The name in a text that begins as {@code name(}; otherwise empty. */
  private static String called(Entry entry) {
    String text = entry.isText() ? Spelling.plain(entry.text()).strip() : "";
    int end = Spelling.endOfName(text, 0);
    return text.substring(end).strip().startsWith("(") ? text.substring(0, end) : "";
  }

  private static void refuseUnknownCall(Entry entry, Scope scope) {
    String name = called(entry);
    if (name.isEmpty()
        || name.equals("pi")
        || scope.names(Reach.PARAMETERS).containsKey(name)
        || Formula.functions().contains(name.toLowerCase(Locale.ROOT))) {
      return;
    }
    List<String> valid = new ArrayList<>(Distribution.spellings());
    valid.addAll(Formula.functions());
    throw entry.fault(
        "names the unknown distribution or function \""
            + InvalidJob.excerpt(name)
            + "\"; "
            + Spelling.advice(name, valid));
  }

  private static List<Formula> arguments(Distribution family, Entry entry, Scope scope) {
    String text = Spelling.plain(entry.text()).strip();
    entry.become(family.spelling() + text.substring(text.indexOf('(')));
    List<Formula> arguments = scope.arguments(entry);
    List<String> expected = family.argumentNames();
    if (!expected.isEmpty() && arguments.size() != expected.size()) {
      throw entry.fault(
          "has "
              + InvalidJob.counted(arguments.size(), "argument")
              + ", but "
              + family.spelling()
              + "("
              + String.join(", ", expected)
              + ") takes "
              + expected.size()
              + (arguments.size() > expected.size() ? "; decimals take a point, not a comma" : ""));
    }
    double[] fixed = new double[arguments.size()];
    for (int k = 0; k < fixed.length; k++) {
      if (arguments.get(k).constantValue().isEmpty()) {
        return arguments; // Each realisation checks its own.
      }
      fixed[k] = arguments.get(k).constantValue().getAsDouble();
    }
    Optional<String> objection = family.objection(fixed);
    if (objection.isPresent()) {
      throw entry.fault(objection.get());
    }
    return arguments;
  }
}
