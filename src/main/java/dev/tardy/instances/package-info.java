/**
 * Where instances come from: generators, and a reader and a writer for each file format. A table
 * goes from {@code TextFile} to {@code Sheet} (cells), {@code Table} (a header, and columns with a
 * {@code Role}) and {@code OrderList}, which reads its cells with {@code Values}.
 */
@NullMarked
package dev.tardy.instances;

import org.jspecify.annotations.NullMarked;
