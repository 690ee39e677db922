/** The way in for Java programs: read or build an instance, solve it, and read the plan. */
@NullMarked
package dev.tardy.api;

import org.jspecify.annotations.NullMarked;
