/** What links a shop's jobs in its tables: routings, stages, tools, the crew and the transfer. */
@NullMarked
package dev.tardy.routings;

import org.jspecify.annotations.NullMarked;
