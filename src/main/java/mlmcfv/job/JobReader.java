package mlmcfv.job;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mlmcfv.estimator.Settings;
import mlmcfv.estimator.Study;
import mlmcfv.formula.Spelling;
import mlmcfv.solver.Model;

/** Takes a job through its readers, in order. */
final class JobReader {
  private final Source source;
  private final Table root;
  private final Scope scope = new Scope();

  JobReader(Source source) {
    this.source = source;
    root = TomlReader.file(source.name(), source.text());
  }

  Job read(List<String> flags) {
    List<String> randomInFile = ParameterReader.randomNames(root);
    for (String flag : flags) {
      Overrides.apply(root, flag);
    }
    root.allow(
        "title",
        "parameters",
        "problem",
        "layers",
        "initial",
        "scheme",
        "estimator",
        "output",
        "quantities",
        "study");
    String title = title(root.get("title", ""));
    SettingsReader.chooseEffort(root);
    Model model = model();
    Points points =
        new Points(
            scope,
            randomInFile,
            ParameterReader.randomNames(root),
            model.problem().randomParameters());
    SettingsReader estimator = new SettingsReader(root, scope, points);
    Settings settings = estimator.read(model);
    Optional<Study> study =
        root.has("study")
            ? new StudyReader(scope, points, estimator, settings)
                .read(root.table("study"), source.name())
            : Optional.empty();
    Map<String, String> places = new HashMap<>();
    root.addPlaces(places);
    String text = TomlWriter.write(root);
    List<String> warnings = unusedNames();
    Optional<String> encoding = source.warning(text);
    if (encoding.isPresent()) {
      warnings.add(encoding.get());
    }
    return new Job(title, model, settings, study, text, identity(), warnings, places);
  }

  private static String title(Entry entry) {
    String title = entry.text();
    if (title.codePointCount(0, title.length()) > Limits.TITLE_LENGTH) {
      throw entry.fault("is too long; the limit is " + Limits.TITLE_LENGTH + " characters");
    }
    if (title.indexOf(0) >= 0) {
      throw entry.fault("cannot hold a null character");
    }
    return title;
  }

  /** Only the whole model shows which names are unused; it is then read again without them. */
  private Model model() {
    Model whole = new ModelReader(root, scope).read(Set.of());
    Set<String> unused = scope.unused().keySet();
    return scope.names(Scope.Reach.FIXED).keySet().containsAll(unused)
        ? whole
        : new ModelReader(root, new Scope()).read(unused);
  }

  /** An unused coefficient that looks like a slip would change the result, and so is an error. */
  private List<String> unusedNames() {
    List<String> warnings = new ArrayList<>();
    Map<String, Entry> unused = scope.unused();
    for (Map.Entry<String, Entry> named : unused.entrySet()) {
      Entry entry = named.getValue();
      if (entry.key.startsWith("layers.")) {
        List<String> meant = new ArrayList<>(ProblemReader.LAYER_KEYS);
        if (entry.fromFlag) {
          meant.addAll(root.table("layers").names());
          meant.removeAll(unused.keySet());
        }
        if (Spelling.nearest(named.getKey(), meant).isPresent()) {
          throw entry.fault("is used by no formula; " + Spelling.advice(named.getKey(), meant));
        }
      }
      warnings.add(entry.warning("is not used"));
    }
    return warnings;
  }

  /** Strips the tree of all that has no bearing on the value of a sample, and writes the rest. */
  private String identity() {
    root.remove("title");
    root.remove("study");
    root.table("estimator").remove("tolerance");
    Table quantities = root.table("quantities");
    for (String name : quantities.names()) {
      quantities.table(name).remove("tolerance");
    }
    return TomlWriter.write(root);
  }
}
