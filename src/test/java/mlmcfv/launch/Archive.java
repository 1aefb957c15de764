package mlmcfv.launch;

import java.nio.file.Files;
import java.nio.file.Path;
import mlmcfv.rig.Child;

/** The distribution archive, made once for all tests. */
final class Archive {
  private static byte[] packed;

  private Archive() {}

  /** Gives the folder of the launcher, whose path has a space. */
  static synchronized Path unpackIn(Path directory) throws Exception {
    if (packed == null) {
      packed =
          Files.readAllBytes(Path.of(Child.output("scripts/make-archive", "" + directory).strip()));
    }
    Path file = Files.write(directory.resolve("download.tar.gz"), packed);
    Path root = Files.createDirectory(directory.resolve("my programs"));
    Child.output("tar", "-xf", "" + file, "-C", "" + root, "--strip-components=1");
    return root;
  }
}
