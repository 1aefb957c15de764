package mlmcfv.estimator;

/**
 * One term of the telescoping sum.
 *
 * @param address with the seed and the sample's number, it decides the draws
 * @param paired whether a sample is the difference from the solution on half as many cells
 */
public record Level(int address, int cells, boolean paired) {}
