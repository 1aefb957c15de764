/**
 * The files that a run leaves: the HDF5 result and the checkpoint, each whole or not at all. Uses
 * {@code parallel} and below.
 */
package mlmcfv.output;
