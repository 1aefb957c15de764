package mlmcfv.job;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mlmcfv.estimator.Effort;
import mlmcfv.estimator.Settings;
import mlmcfv.estimator.Study;
import mlmcfv.problem.InvalidProblem;
import mlmcfv.solver.Model;

/**
 * The checked description of a run. What depends on the draw is checked by each realisation.
 *
 * @param study empty if the job has none, or none that its sample counts can serve
 * @param text canonical TOML with every flag applied and every default written out; it gives this
 *     job again
 * @param identity the text without title, tolerances and study: jobs that share it share samples
 * @param warnings one line each, with the place
 * @param places where each dotted key was given; the empty key gives the file
 */
public record Job(
    String title,
    Model model,
    Settings settings,
    Optional<Study> study,
    String text,
    String identity,
    List<String> warnings,
    Map<String, String> places) {

  public Job {
    warnings = List.copyOf(warnings);
    places = Map.copyOf(places);
  }

  /**
   * Reads a job file.
   *
   * @param sets the values of the {@code --set} flags, each {@code table.key=value}
   * @throws InvalidJob if the file cannot be read or the job is wrong
   */
  public static Job read(Path file, List<String> sets) {
    return parse(file.toString(), Source.bytes(file), sets);
  }

  /** As {@link #read}, for a file of the given name and content. */
  public static Job parse(String fileName, byte[] bytes, List<String> sets) {
    return new JobReader(Source.of(fileName, bytes)).read(sets);
  }

  /**
   * The study, for the command that needs one.
   *
   * @throws InvalidJob if there is none
   */
  public Study studyOrRefuse() {
    if (study.isPresent()) {
      return study.get();
    }
    if (places.containsKey("study") && settings.effort() instanceof Effort.Counted counted) {
      throw new InvalidJob(
          placeOf("estimator.samples"), "estimator.samples " + StudyReader.tooFewCounts(counted));
    }
    throw new InvalidJob(
        placeOf(""), "the table [study] is missing; it needs finest_levels and a reference");
  }

  /** The message of a fault found later, with the place of the key that it blames. */
  public String explain(InvalidProblem fault) {
    return placeOf(fault.key()) + ": " + fault.getMessage();
  }

  private String placeOf(String key) {
    String ancestor = key;
    while (!places.containsKey(ancestor)) {
      ancestor = ancestor.substring(0, Math.max(0, ancestor.lastIndexOf('.')));
    }
    return places.get(ancestor);
  }
}
