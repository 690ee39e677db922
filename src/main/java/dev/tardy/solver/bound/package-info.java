/** Lower bounds on the optimum, in ticks, valid for every instance, rounding included. */
@NullMarked
package dev.tardy.solver.bound;

import org.jspecify.annotations.NullMarked;
