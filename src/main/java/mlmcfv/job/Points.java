package mlmcfv.job;

import static mlmcfv.job.InvalidJob.counted;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mlmcfv.problem.Parameter;

/**
 * Reads numbers of quadrature nodes. A list has one for each parameter with a distribution, and
 * stays valid when a flag pins one of them or when nothing uses one.
 *
 * @param inFile the names of the random parameters before the flags
 * @param inJob those after the flags
 * @param drawn those that the problem uses
 */
record Points(Scope scope, List<String> inFile, List<String> inJob, List<Parameter.Random> drawn) {
  private static final int DEFAULT_NODES = 4096;
  private static final int MOST_BY_DEFAULT = 100;

  /** The table's {@code points}, one for each parameter that is drawn. */
  List<Integer> read(Table table) {
    Entry entry = table.get("points", byDefault());
    if (!entry.isList()) {
      return Collections.nCopies(drawn.size(), count(entry));
    }
    List<Entry> items = entry.items();
    List<String> owners = !entry.fromFlag && items.size() == inFile.size() ? inFile : inJob;
    if (items.size() != owners.size()) {
      throw entry.fault(
          "has "
              + counted(items.size(), "value")
              + ", but the job has "
              + counted(inJob.size(), "random parameter"));
    }
    Map<String, Entry> byName = new HashMap<>();
    for (int k = 0; k < items.size(); k++) {
      count(items.get(k));
      byName.put(owners.get(k), items.get(k));
    }
    List<Entry> canonical = new ArrayList<>();
    for (String name : inJob) {
      byName.putIfAbsent(name, entry.with(byDefault()));
      canonical.add(byName.get(name));
    }
    entry.become(canonical);
    List<Integer> points = new ArrayList<>();
    for (Parameter.Random parameter : drawn) {
      points.add(count(byName.get(parameter.name())));
    }
    return List.copyOf(points);
  }

  private int count(Entry entry) {
    return (int) scope.count(entry, 1, Limits.POINTS);
  }

  private long byDefault() {
    long even = Math.round(StrictMath.pow(DEFAULT_NODES, 1.0 / Math.max(1, drawn.size())));
    return Math.max(2, Math.min(MOST_BY_DEFAULT, even));
  }
}
