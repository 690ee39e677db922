/**
 * The Spark job that turns runs into metrics and significance tests. Its queries are the {@code
 * .sql} resources beside it.
 */
@NullMarked
package dev.tardy.summary;

import org.jspecify.annotations.NullMarked;
