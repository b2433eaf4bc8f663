/** The one clock, which checks, outputs and searches share. Start at {@code ScheduleEvaluator}. */
package org.fctsp.problem.schedule;
