/** What to solve: vehicles, and the rules that their routes must keep. Start at {@code Problem}. */
package org.fctsp.problem.model;
