/** Runs trials in JVMs of their own, turn and turn about, and sums up their rounds. */
@Internal
package org.rueda.benchmarks.harness;

import org.rueda.journal.Internal;
