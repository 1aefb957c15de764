package mlmcfv.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import mlmcfv.formula.Formula;
import mlmcfv.job.Scope.Reach;
import mlmcfv.problem.Boundary;
import mlmcfv.problem.Problem;
import mlmcfv.solver.Model;
import mlmcfv.solver.Quantity;
import mlmcfv.solver.Scheme;
import mlmcfv.solver.TimeStep;

/** Reads all that a solver needs: the problem, [scheme] and [quantities]. */
final class ModelReader {
  private final Table root;
  private final Scope scope;

  ModelReader(Table root, Scope scope) {
    this.root = root;
    this.scope = scope;
  }

  /** Reads the model without the given parameters and coefficients. */
  Model read(Set<String> leftOut) {
    Problem problem = new ProblemReader(root, scope, leftOut).read();
    Table table = root.table("scheme").allow("name", "lambda", "cfl");
    Scheme scheme = scheme(table.get("name", Scheme.MUSCL.spelling()));
    if (scheme == Scheme.GHOST_CELL
        && (problem.left() == Boundary.Kind.CLOSED || problem.right() == Boundary.Kind.CLOSED)) {
      throw root.table("problem")
          .get("boundary")
          .fault(
              "cannot be \"closed\" with the scheme \"ghost-cell\"; use \"muscl\" or \"godunov\"");
    }
    TimeStep timeStep = timeStep(table, scheme);
    List<Quantity> quantities = new ArrayList<>();
    for (String name : root.table("quantities").names(Limits.QUANTITIES)) {
      quantities.add(quantity(name, root.table("quantities").get(name)));
    }
    return new Model(problem, scheme, timeStep, List.copyOf(quantities));
  }

  private static Scheme scheme(Entry entry) {
    Map<String, Scheme> schemes = new LinkedHashMap<>();
    for (Scheme scheme : Scheme.values()) {
      schemes.put(scheme.spelling(), scheme);
    }
    return entry.oneOf(schemes);
  }

  private TimeStep timeStep(Table table, Scheme scheme) {
    Overrides.displace(table, List.of("cfl"), List.of("lambda"));
    table.refuseBoth("cfl", "lambda");
    if (table.has("lambda")) {
      return new TimeStep.Lambda(scope.above(table.get("lambda"), 0));
    }
    Entry entry = table.get("cfl", scheme.defaultCfl());
    double cfl = scope.number(entry);
    if (cfl <= 0 || cfl > 1) {
      throw entry.mismatch("above 0 and at most 1, the CFL condition");
    }
    return new TimeStep.Cfl(cfl);
  }

  private Quantity quantity(String name, Entry entry) {
    checkName(name, entry);
    if (!entry.isTable()) {
      throw entry.mismatch("a table such as { point = 0.5 }");
    }
    Map<String, Quantity.Kind> kinds = new LinkedHashMap<>();
    for (Quantity.Kind kind : Quantity.Kind.values()) {
      kinds.put(kind.spelling(), kind);
    }
    List<String> keys = new ArrayList<>(kinds.keySet());
    keys.addAll(List.of("above", "below", "tolerance"));
    Table table = entry.table().allow(keys);
    String key = theOne(table, List.copyOf(kinds.keySet()));
    Quantity.Kind kind = kinds.get(key);
    List<Entry> places =
        kind.places() == 2 ? table.get(key).pair("[a, b]") : List.of(table.get(key));
    return new Quantity(
        name,
        kind,
        scope.formulas(places, Reach.PARAMETERS),
        threshold(table, kind),
        table.has("tolerance")
            ? OptionalDouble.of(scope.tolerance(table.get("tolerance")))
            : OptionalDouble.empty());
  }

  /** The name becomes that of a group in the result file. */
  private static void checkName(String name, Entry entry) {
    boolean valid = !name.isEmpty() && name.length() <= Limits.NAME_LENGTH;
    for (int k = 0; k < name.length(); k = name.offsetByCodePoints(k, 1)) {
      int c = name.codePointAt(k);
      valid &= Character.isLetterOrDigit(c) || c == '_' || c == '-';
    }
    if (!valid) {
      throw entry.fault(
          "needs another name: up to " + Limits.NAME_LENGTH + " letters, digits, _ and -");
    }
    if (name.getBytes(UTF_8).length > Limits.GROUP_NAME_BYTES) {
      throw entry.fault(
          "needs a shorter name; the limit is " + Limits.GROUP_NAME_BYTES + " bytes in UTF-8");
    }
  }

  private Optional<Quantity.Threshold> threshold(Table table, Quantity.Kind kind) {
    List<String> sides = List.of("above", "below");
    if (kind == Quantity.Kind.ARRIVAL) {
      String side = theOne(table, sides);
      Formula state = scope.formula(table.get(side), Reach.PARAMETERS);
      return Optional.of(new Quantity.Threshold(state, side.equals("above")));
    }
    if (table.get(kind.spelling()).fromFlag) {
      Overrides.removeFromFile(table, sides);
    }
    for (String side : sides) {
      if (table.has(side)) {
        throw table.get(side).fault("belongs to an arrival only");
      }
    }
    return Optional.empty();
  }

  /** Which one of the alternative keys the table has. */
  private static String theOne(Table table, List<String> alternatives) {
    if (Overrides.anyFromFlag(table, alternatives)) {
      Overrides.removeFromFile(table, alternatives);
    }
    List<String> given = table.names();
    given.retainAll(alternatives);
    if (given.size() != 1) {
      throw table.owner.fault("needs exactly one of the keys " + String.join(", ", alternatives));
    }
    return given.get(0);
  }
}
