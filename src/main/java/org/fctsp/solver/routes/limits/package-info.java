/** The resources that a route uses up, one to a file. Start at {@code Resources}. */
package org.fctsp.solver.routes.limits;
