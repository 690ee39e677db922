/** The plans that trade one level of an objective against the next. */
@NullMarked
package dev.tardy.solver.tradeoffs;

import org.jspecify.annotations.NullMarked;
