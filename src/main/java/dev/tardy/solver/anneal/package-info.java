/**
 * Simulated annealing on a job list for each machine, and {@code auto}, which adds a lower bound.
 */
@NullMarked
package dev.tardy.solver.anneal;

import org.jspecify.annotations.NullMarked;
