/**
 * The random problem: parameters and their distributions, and the realisation that one draw makes
 * of them, with its layers, flux, initial and boundary data. Uses {@code formula}.
 */
package mlmcfv.problem;
