/** Where instances come from: generators, and a reader and a writer for each file format. */
@NullMarked
package dev.tardy.instances;

import org.jspecify.annotations.NullMarked;
