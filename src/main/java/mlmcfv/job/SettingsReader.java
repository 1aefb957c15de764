package mlmcfv.job;

import static mlmcfv.job.InvalidJob.counted;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import mlmcfv.estimator.Effort;
import mlmcfv.estimator.Method;
import mlmcfv.estimator.Settings;
import mlmcfv.estimator.Sums;
import mlmcfv.estimator.Theory;
import mlmcfv.job.Scope.Reach;
import mlmcfv.solver.Model;

/** Reads [estimator] and [output]. */
final class SettingsReader {
  private static final int DEFAULT_CELLS = 32;
  private static final int FEWEST_CHOSEN_CELLS = 16;
  private static final double DEFAULT_TOLERANCE = 0.01;
  private static final List<Double> DEFAULT_QUANTILES = List.of(0.1, 0.5, 0.9);

  /** A run to a tolerance needs room for so many levels above the coarsest. */
  private static final int ADAPTIVE_LEVELS = 4;

  /** The mean, two variances and the standard error. */
  private static final int FIELDS = 4;

  private static final List<String> TOLERANCE = List.of("tolerance");
  private static final List<String> LEVELS = List.of("finest_level", "samples");

  private final Table root;
  private final Table table;
  private final Scope scope;
  private final Points points;

  SettingsReader(Table root, Scope scope, Points points) {
    this.root = root;
    this.table = root.table("estimator");
    this.scope = scope;
    this.points = points;
  }

  /** Checks the keys, and settles whether a tolerance or given levels decide the effort. */
  static void chooseEffort(Table root) {
    Table table =
        root.table("estimator")
            .allow(
                "method",
                "cells",
                "finest_level",
                "samples",
                "theory",
                "points",
                "tolerance",
                "seed");
    boolean multilevel = !table.has("method") || method(table.get("method")).isMultilevel();
    Overrides.displace(table, TOLERANCE, LEVELS);
    boolean displaced = Overrides.anyFromFlag(table, multilevel ? LEVELS : List.of("method"));
    if (displaced) {
      Overrides.removeFromFile(table, TOLERANCE);
    }
    if (multilevel && !table.has("finest_level") && !table.has("samples")) {
      table.get("tolerance", DEFAULT_TOLERANCE);
    }
    table.refuseBoth("tolerance", "finest_level");
    table.refuseBoth("tolerance", "samples");
    if (table.has("tolerance") && !multilevel) {
      throw table.get("tolerance").fault("needs the method \"mlmc\" or \"mlqmc\"");
    }
    if (!table.has("tolerance")) {
      refuseQuantityTolerances(root.table("quantities"), displaced);
    }
  }

  private static void refuseQuantityTolerances(Table quantities, boolean displaced) {
    for (String name : quantities.names()) {
      if (quantities.get(name).isTable()) {
        Table quantity = quantities.table(name);
        if (displaced) {
          Overrides.removeFromFile(quantity, TOLERANCE);
        }
        if (quantity.has("tolerance")) {
          throw quantity.get("tolerance").fault("needs a run to estimator.tolerance");
        }
      }
    }
  }

  private static Method method(Entry entry) {
    Map<String, Method> methods = new LinkedHashMap<>();
    for (Method method : Method.values()) {
      methods.put(method.spelling(), method);
    }
    return entry.oneOf(methods);
  }

  Settings read(Model model) {
    boolean adaptive = table.has("tolerance");
    Method method = method(table.get("method", (adaptive ? Method.MLQMC : Method.MLMC).spelling()));
    // Keys that the method ignores are checked all the same.
    if (method != Method.QUADRATURE || table.has("theory")) {
      theory();
    }
    if (table.has("points")) {
      points.read(table);
    }
    int cells = cells(adaptive, model.problem().layers().interfaces().size() + 1);
    Effort effort =
        adaptive
            ? new Effort.ToTolerance(scope.tolerance(table.get("tolerance")), !table.has("cells"))
            : effort(method, cells);
    long seed = seed(table.get("seed", 1L));
    Table output = root.table("output").allow("cells", "quantiles");
    List<Double> probabilities = probabilities(output, !model.quantities().isEmpty());
    OptionalInt finest =
        new Settings(method, cells, effort, seed, OptionalInt.empty(), probabilities).finestCells();
    OptionalInt outputCells =
        output.has("cells") || finest.isPresent()
            ? OptionalInt.of(outputCells(output, finest, model, probabilities.size()))
            : OptionalInt.empty();
    return new Settings(method, cells, effort, seed, outputCells, probabilities);
  }

  private int cells(boolean adaptive, int layers) {
    if (adaptive && !table.has("cells")) {
      return Math.max(FEWEST_CHOSEN_CELLS, Integer.highestOneBit(4 * layers - 1));
    }
    int most = Settings.MOST_CELLS >> (adaptive ? ADAPTIVE_LEVELS : 0);
    return (int) scope.count(table.get("cells", (long) DEFAULT_CELLS), 1, most);
  }

  private Effort effort(Method method, int cells) {
    boolean counted = table.has("samples") && !isTheory(table.get("samples"));
    List<Long> samples = counted ? samples(table.get("samples")) : List.of();
    if (!counted && method.isMultilevel() && !table.has("finest_level")) {
      throw table.get("samples").fault("= \"theory\" needs estimator.finest_level");
    }
    long implied = method.isMultilevel() ? samples.size() - 1 : 0;
    int level = level(table.get("finest_level", implied), cells);
    if (method == Method.QUADRATURE) {
      return new Effort.Nodes(level, points.read(table));
    }
    Entry entry = table.get("samples", "theory");
    if (!counted) {
      return new Effort.ByTheory(level, theory());
    }
    if (samples.size() != (method.isMultilevel() ? level + 1 : 1)) {
      throw entry.fault(
          "has "
              + counted(samples.size(), "value")
              + (method.isMultilevel()
                  ? ", but finest_level = " + level + " makes " + counted(level + 1, "level")
                  : ", but the method \"mc\" takes one number"));
    }
    return new Effort.Counted(level, samples);
  }

  private boolean isTheory(Entry entry) {
    return scope.isKeyword(entry, List.of("theory"), Reach.FIXED)
        && entry.oneOf(Map.of("theory", true));
  }

  private List<Long> samples(Entry entry) {
    List<Long> samples = new ArrayList<>();
    for (Entry item : entry.items()) {
      samples.add(scope.count(item, 1, Sums.MOST_SAMPLES));
    }
    if (samples.isEmpty()) {
      throw entry.mismatch("\"theory\", or a list with one count for each level");
    }
    return List.copyOf(samples);
  }

  /** A level whose grid is within the limit. */
  int level(Entry entry, int cells) {
    int highest = Integer.numberOfTrailingZeros(Integer.highestOneBit(Settings.MOST_CELLS / cells));
    if (scope.number(entry) > highest) {
      throw entry.fault(
          "is "
              + entry.shown()
              + ", but with "
              + counted(cells, "cell")
              + " on level 0 the highest level is "
              + highest
              + "; the limit of a grid is "
              + Settings.MOST_CELLS
              + " cells");
    }
    return (int) scope.count(entry, 0, highest);
  }

  Theory theory() {
    Table exponents = table.table("theory").allow("p", "r", "s", "w");
    Entry p = exponents.get("p", Theory.DEFAULT.p());
    if (scope.number(p) < 1) {
      throw p.mismatch("at least 1");
    }
    return new Theory(
        scope.number(p),
        scope.above(exponents.get("r", Theory.DEFAULT.r()), 1),
        scope.above(exponents.get("s", Theory.DEFAULT.s()), 0),
        scope.above(exponents.get("w", Theory.DEFAULT.w()), 0));
  }

  /** Beyond 2^53, only an integer written out in full keeps all its digits. */
  private long seed(Entry entry) {
    if (entry.value() instanceof Long seed) {
      return seed;
    }
    double value = scope.number(entry);
    if (value != Math.rint(value) || Math.abs(value) >= 0x1p53) {
      throw entry.mismatch("an integer from -2^63 to 2^63 - 1, written out in full");
    }
    return (long) value;
  }

  private List<Double> probabilities(Table output, boolean hasQuantities) {
    if (!output.has("quantiles")) {
      Entry entry = output.get("quantiles", List.of());
      List<Entry> items = new ArrayList<>();
      for (double probability : hasQuantities ? DEFAULT_QUANTILES : List.<Double>of()) {
        items.add(entry.with(probability));
      }
      entry.become(items);
    }
    for (Entry item : output.get("quantiles").items()) {
      double probability = scope.number(item);
      if (probability <= 0 || probability >= 1) {
        throw item.mismatch("a probability above 0 and below 1");
      }
    }
    return scope.rising(output.get("quantiles"), Limits.QUANTILES);
  }

  private int outputCells(Table output, OptionalInt finest, Model model, int quantiles) {
    Entry entry = output.get("cells", (long) finest.orElse(0));
    long cells = scope.count(entry, 1, Settings.MOST_CELLS);
    int times = model.problem().times().size();
    long values = cells * times * (FIELDS + quantiles);
    if (values > Limits.OUTPUT_VALUES) {
      throw entry.fault(
          "is "
              + cells
              + ", which with "
              + counted(times, "output time")
              + " makes a result of "
              + values
              + " numbers; the limit is "
              + Limits.OUTPUT_VALUES);
    }
    return (int) cells;
  }
}
