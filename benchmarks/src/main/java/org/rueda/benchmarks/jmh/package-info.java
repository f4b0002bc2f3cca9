/** JMH benchmarks of the book, the journal and the pipeline. */
@Internal
package org.rueda.benchmarks.jmh;

import org.rueda.journal.Internal;
