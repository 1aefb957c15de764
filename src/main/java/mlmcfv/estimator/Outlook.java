package mlmcfv.estimator;

/**
 * Where a run to a tolerance stands, and what it looks like needing.
 *
 * @param error the largest relative error of the mean so far, over the output times
 * @param cells of the finest level that the tolerance will need
 * @param cost of the whole run, as in {@link Estimation#cost(Level)}
 * @param key of the job, with the tolerance that is furthest from being met
 */
public record Outlook(double error, double cells, double cost, String key) {}
