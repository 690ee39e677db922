/** What every algorithm shares: its interface, budget, parameters, trace and checked outcome. */
@NullMarked
package dev.tardy.solver;

import org.jspecify.annotations.NullMarked;
