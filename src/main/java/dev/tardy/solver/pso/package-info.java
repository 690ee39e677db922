/** The paper's particle swarm baseline. The decoding follows the paper; the settings are ours. */
@NullMarked
package dev.tardy.solver.pso;

import org.jspecify.annotations.NullMarked;
