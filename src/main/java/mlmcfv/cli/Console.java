package mlmcfv.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Results go to stdout; progress and errors go to stderr. Users' text cannot steer a terminal. */
final class Console {
  private static final String CLEAR_LINE = "\r\033[K";

  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private boolean lineIsOpen;

  /** Prints lines of results. */
  synchronized void print(String lines) {
    clearLine();
    try {
      out.write((harmless(lines) + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      // A reader such as head may leave early.
      throw "Broken pipe".equals(e.getMessage())
          ? new Fault(Status.DONE, "")
          : new Fault(Status.FAILED, "cannot write to stdout: " + e.getMessage());
    }
  }

  /** Prints an error, a warning or a line of a log. */
  synchronized void tell(String message) {
    clearLine();
    toStderr("mlmcfv: " + harmless(message) + "\n");
  }

  /** On a terminal: shows a line that whatever comes next replaces. */
  synchronized void show(String line) {
    toStderr(CLEAR_LINE + line);
    lineIsOpen = true;
  }

  synchronized void clearLine() {
    if (lineIsOpen) {
      toStderr(CLEAR_LINE);
      lineIsOpen = false;
    }
  }

  private static void toStderr(String text) {
    System.err.writeBytes(text.getBytes(UTF_8));
    System.err.flush();
  }

  /** Of stderr. Where there is no /proc, it goes by stdin and stdout. */
  boolean isTerminal() {
    try {
      String target = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
    } catch (IOException e) {
      @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal.
      boolean attached = System.console() != null;
      return attached;
    }
  }

  private static String harmless(String text) {
    char[] characters = text.toCharArray();
    for (int k = 0; k < characters.length; k++) {
      if (Character.isISOControl(characters[k]) && characters[k] != '\n') {
        characters[k] = characters[k] == '\t' ? ' ' : '?';
      }
    }
    return new String(characters);
  }
}
