/**
 * Solves one realisation on one level: grids, finite-volume schemes and their kernels. Knows no
 * randomness. Uses {@code problem} and {@code formula}.
 *
 * <p>{@link mlmcfv.solver.Solver} is the way in. Several samples run side by side in the lanes of
 * the vectors, but no sample's bits depend on its neighbours, on the vector length, or on whether
 * the vector or the scalar stencils run.
 */
package mlmcfv.solver;
