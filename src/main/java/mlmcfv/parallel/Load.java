package mlmcfv.parallel;

/**
 * What one rank did over all rounds.
 *
 * @param plannedWork in cell updates
 * @param seconds for which it computed
 */
public record Load(double plannedWork, double seconds) {}
