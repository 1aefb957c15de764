package mlmcfv.parallel.mpj;

import java.io.PrintStream;
import java.nio.charset.Charset;

/**
 * Standard error without the stack traces that MPJ prints: one at every start, when it misses a
 * file of settings that it does not need, and others when a peer has gone, which {@link
 * RankFailure} reports better.
 */
final class TraceFilter extends PrintStream {
  private TraceFilter(PrintStream err) {
    super(err, true, charset());
  }

  static synchronized void install() {
    if (!(System.err instanceof TraceFilter)) {
      System.setErr(new TraceFilter(System.err));
    }
  }

  /** {@link Throwable#printStackTrace()} prints through this method alone. */
  @Override
  public void println(Object line) {
    for (StackTraceElement caller : new Throwable().getStackTrace()) {
      if (RankLoader.isMpj(caller.getClassName())) {
        return;
      }
    }
    super.println(line);
  }

  /** That of {@code System.err}, which Java 17 cannot be asked for. */
  private static Charset charset() {
    String name = System.getProperty("stderr.encoding", System.getProperty("sun.stderr.encoding"));
    return name != null && Charset.isSupported(name)
        ? Charset.forName(name)
        : Charset.defaultCharset();
  }
}
