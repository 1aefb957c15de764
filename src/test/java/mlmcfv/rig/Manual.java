package mlmcfv.rig;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The pages that users read, and the examples on them. */
public final class Manual {
  private Manual() {}

  public static List<Path> pages() throws IOException {
    return Stream.concat(files(".", "README.md").stream(), files("docs", ".md").stream()).toList();
  }

  /** The files of a folder whose names have that ending, sorted. */
  public static List<Path> files(String folder, String ending) throws IOException {
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      return files.filter(file -> file.toString().endsWith(ending)).sorted().toList();
    }
  }

  /** The texts of a page's fenced blocks in one language. */
  public static List<String> blocks(Path page, String language) throws IOException {
    return Pattern.compile("(?ms)^ *```" + language + "\n(.*?)^ *```")
        .matcher(Files.readString(page))
        .results()
        .map(block -> block.group(1))
        .toList();
  }
}
