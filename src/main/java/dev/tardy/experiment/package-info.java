/** An experiment file, checked and expanded into instances, settings and seeds. */
@NullMarked
package dev.tardy.experiment;

import org.jspecify.annotations.NullMarked;
