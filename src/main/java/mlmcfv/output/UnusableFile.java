package mlmcfv.output;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A file cannot be read or written as asked. The message names it and the cause. */
public final class UnusableFile extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UnusableFile(Path file, String cause) {
    super(file + " " + cause);
  }

  /** Gives the system's reason, however deep a library has wrapped it. */
  static UnusableFile because(Path file, String what, Exception failure) {
    Throwable cause = failure;
    while (!(cause instanceof IOException) && cause.getCause() != null) {
      cause = cause.getCause();
    }
    String reason = cause.getMessage();
    if (cause instanceof AccessDeniedException) {
      reason = "Permission denied";
    } else if (cause instanceof NoSuchFileException) {
      reason = "No such file or directory";
    } else if (cause instanceof FileSystemException system && system.getReason() != null) {
      reason = system.getReason();
    }
    return new UnusableFile(file, what + ": " + reason);
  }
}
