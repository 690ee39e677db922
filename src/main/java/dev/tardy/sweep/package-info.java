/** The Spark job that executes the runs of an experiment that are still missing. */
@NullMarked
package dev.tardy.sweep;

import org.jspecify.annotations.NullMarked;
