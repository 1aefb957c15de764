package mlmcfv.bench;

/** The baseline of start-up time. */
public final class Nothing {
  private Nothing() {}

  public static void main(String[] arguments) {}
}
