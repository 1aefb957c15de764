/** The commands, what they print, and their exit statuses. May use every other package. */
package mlmcfv.cli;
