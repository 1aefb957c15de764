/**
 * Starts the ranks of a run on MPJ Express, carries their collective operations, and notices when
 * one of them fails. The only package that knows MPJ and Slurm; it uses no other of the program.
 */
package mlmcfv.parallel.mpj;
