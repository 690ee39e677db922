/** What the commands need of a terminal: arguments, help, aligned tables, progress, and Ctrl-C. */
@NullMarked
package dev.tardy.cli.terminal;

import org.jspecify.annotations.NullMarked;
