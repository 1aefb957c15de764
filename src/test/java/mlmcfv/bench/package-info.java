/** The Java side of {@code bench/run}. It uses only what the other packages make public. */
package mlmcfv.bench;
