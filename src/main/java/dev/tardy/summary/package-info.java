/**
 * The Spark job that turns runs into metrics and significance tests, and the import of runs from
 * elsewhere. Its queries are the {@code .sql} resources beside it.
 */
@NullMarked
package dev.tardy.summary;

import org.jspecify.annotations.NullMarked;
