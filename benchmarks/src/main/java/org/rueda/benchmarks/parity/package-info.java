/** The Parity side. */
@Internal
package org.rueda.benchmarks.parity;

import org.rueda.journal.Internal;
