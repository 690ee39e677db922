/**
 * The hybrid imperialist competitive algorithm of Zheng, Yuan, Zheng and Lei (2022). Sections,
 * equations and algorithms are cited by the paper's numbers; "Reading" marks a choice of ours.
 */
@NullMarked
package dev.tardy.solver.hica;

import org.jspecify.annotations.NullMarked;
