/** The problem: instances, schedules, and the checker that recomputes a schedule from nothing. */
@NullMarked
package dev.tardy.model;

import org.jspecify.annotations.NullMarked;
