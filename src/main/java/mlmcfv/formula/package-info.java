/**
 * Formulas: parsing, evaluation, and compilation to scalar and Vector API bytecode that give the
 * same bits. Uses no other package of the project.
 */
package mlmcfv.formula;
