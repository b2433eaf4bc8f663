/** The search for routes with rules, for one vehicle or many. Start at {@code RouteSearch}. */
package org.fctsp.solver.routes;
