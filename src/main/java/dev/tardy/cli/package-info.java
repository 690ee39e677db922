/** The {@code tardy} command: one small class for each subcommand. */
@NullMarked
package dev.tardy.cli;

import org.jspecify.annotations.NullMarked;
