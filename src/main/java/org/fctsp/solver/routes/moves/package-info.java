/** The changes that the search tries. Start at {@code RuinAndRecreate}. */
package org.fctsp.solver.routes.moves;
