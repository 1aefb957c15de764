/** Tests of the launcher, the archive and the Slurm scripts, as a user meets them. */
package mlmcfv.launch;
