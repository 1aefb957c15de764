/**
 * Turns a TOML file and its {@code --set} flags into a checked, immutable {@link mlmcfv.job.Job}.
 *
 * <p>The text becomes a tree of tables and entries that know their place in the file. The flags
 * change that tree. A reader for each part of the job checks it and fills in its defaults, so the
 * tree, written out again, is the job's canonical text. Uses {@code estimator} and what lies below.
 */
package mlmcfv.job;
