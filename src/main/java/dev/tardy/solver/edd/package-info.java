/** The earliest due date dispatching rule. */
@NullMarked
package dev.tardy.solver.edd;

import org.jspecify.annotations.NullMarked;
