/** The paper's genetic baseline. The encoding follows its source; the operators are ours. */
@NullMarked
package dev.tardy.solver.ga;

import org.jspecify.annotations.NullMarked;
