/**
 * Levels, sample counts, draws and exact sums, and the statistics and errors that follow from the
 * sums. Knows no ranks and no files. Uses {@code solver} and below.
 *
 * <p>An {@link mlmcfv.estimator.Estimation} says which samples it wants, a {@link
 * mlmcfv.estimator.Sampler} adds samples to sums, and a {@link mlmcfv.estimator.Tally} holds them.
 */
package mlmcfv.estimator;
