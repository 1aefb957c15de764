/** Real processes, network namespaces and a Slurm cluster, for tests that need them. */
package mlmcfv.rig;
