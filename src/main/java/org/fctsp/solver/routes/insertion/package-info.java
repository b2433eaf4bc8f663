/** Where a stop or a cluster goes best: its neighbours, its paths and the rules of order. Start at {@code Insertion}. */
package org.fctsp.solver.routes.insertion;
