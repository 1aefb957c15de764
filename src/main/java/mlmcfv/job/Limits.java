package mlmcfv.job;

/** The most that a job may hold. docs/job-file.md states each of these. */
final class Limits {
  static final int FILE_BYTES = 1 << 20;
  static final int NESTING = 8;
  static final int KEYS = 30_000;
  static final int LIST_VALUES = 150_000;
  static final int STRING_LENGTH = 20_000;
  static final int TITLE_LENGTH = 1000;
  static final int NAME_LENGTH = 100;
  static final int PARAMETERS = 20_000;
  static final int LAYERS = 20_000;
  static final int COEFFICIENTS = 100;
  static final int INITIAL_PIECES = 20_000;
  static final int OUTPUT_TIMES = 10_000;
  static final int QUANTITIES = 1000;
  static final int QUANTILES = 100;
  static final int POINTS = 1_000_000;
  static final int REPEATS = 10_000;

  /** Output times × output cells × fields: 1 GiB of numbers. */
  static final long OUTPUT_VALUES = 1L << 27;

  /** For a longer name of a group, jhdf 0.13 writes a damaged link. */
  static final int GROUP_NAME_BYTES = 254;

  private Limits() {}
}
