/** A plan as the search changes and prices it. Start at {@code WorkingPlan} and {@code Resource}. */
package org.fctsp.solver.routes.plan;
