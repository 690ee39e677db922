/** What people look at: a sweep's report, and a schedule's Gantt chart, as offline pages. */
@NullMarked
package dev.tardy.report;

import org.jspecify.annotations.NullMarked;
