/** The results folder on any Hadoop file system: its tables, format version, locks and changes. */
@NullMarked
package dev.tardy.store;

import org.jspecify.annotations.NullMarked;
