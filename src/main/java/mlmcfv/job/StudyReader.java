package mlmcfv.job;

import static mlmcfv.job.InvalidJob.counted;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import mlmcfv.estimator.Effort;
import mlmcfv.estimator.Method;
import mlmcfv.estimator.Settings;
import mlmcfv.estimator.Study;

/** Reads [study]. */
final class StudyReader {
  private static final long DEFAULT_REPEATS = 30;

  private final Scope scope;
  private final Points points;
  private final SettingsReader estimator;
  private final Settings settings;

  StudyReader(Scope scope, Points points, SettingsReader estimator, Settings settings) {
    this.scope = scope;
    this.points = points;
    this.estimator = estimator;
    this.settings = settings;
  }

  /** The study; empty if the job's list of sample counts ends before its levels do. */
  Optional<Study> read(Table table, String fileName) {
    table.allow("finest_levels", "repeats", "reference");
    Entry levels = table.get("finest_levels");
    if (scope.rising(levels, Integer.SIZE).isEmpty()) {
      throw levels.mismatch("a list of levels");
    }
    List<Settings> runs = new ArrayList<>();
    for (Entry item : levels.items()) {
      Optional<Effort> effort = effortAt(estimator.level(item, settings.cells()));
      if (effort.isPresent()) {
        runs.add(run(settings.method(), settings.cells(), effort.get()));
      }
    }
    int repeats = (int) scope.count(table.get("repeats", DEFAULT_REPEATS), 1, Limits.REPEATS);
    Entry entry = table.get("reference");
    Study.Reference reference = entry.isText() ? stored(entry, fileName) : quadrature(entry);
    return runs.size() == levels.items().size()
        ? Optional.of(new Study(List.copyOf(runs), repeats, reference))
        : Optional.empty();
  }

  /** Why {@link #read} can give no study, as a sentence that goes on from estimator.samples. */
  static String tooFewCounts(Effort.Counted effort) {
    return "has "
        + counted(effort.samples().size(), "count")
        + ", too few for study.finest_levels; give more, or \"theory\"";
  }

  private Optional<Effort> effortAt(int level) {
    if (settings.effort() instanceof Effort.Nodes nodes) {
      return Optional.of(new Effort.Nodes(level, nodes.points()));
    }
    if (settings.effort() instanceof Effort.Counted given) {
      int needed = settings.method().isMultilevel() ? level + 1 : 1;
      return needed > given.samples().size()
          ? Optional.empty()
          : Optional.of(new Effort.Counted(level, given.samples().subList(0, needed)));
    }
    return Optional.of(new Effort.ByTheory(level, estimator.theory()));
  }

  private Settings run(Method method, int cells, Effort effort) {
    return new Settings(method, cells, effort, settings.seed(), OptionalInt.empty(), List.of());
  }

  private Study.Reference quadrature(Entry entry) {
    if (!entry.isTable()) {
      throw entry.mismatch("{ cells = ..., points = ... } or the path of a result file");
    }
    Table table = entry.table().allow("cells", "points");
    int cells = (int) scope.count(table.get("cells"), 1, Settings.MOST_CELLS);
    return new Study.Quadrature(
        run(Method.QUADRATURE, cells, new Effort.Nodes(0, points.read(table))));
  }

  /** A relative path is looked for beside the job file, then in the working directory. */
  private static Study.Reference stored(Entry entry, String fileName) {
    try {
      Path beside = Path.of(fileName).resolveSibling(entry.text());
      if (!entry.text().isBlank()) {
        return new Study.Stored(Files.exists(beside) ? beside.toString() : entry.text());
      }
    } catch (InvalidPathException e) {
      throw entry.fault("is not a valid path: " + e.getReason());
    }
    throw entry.mismatch("the path of a result file");
  }
}
