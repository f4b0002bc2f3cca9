/** Rueda's side of the book, pipeline and replay benchmarks. */
@Internal
package org.rueda.benchmarks.engine;

import org.rueda.journal.Internal;
