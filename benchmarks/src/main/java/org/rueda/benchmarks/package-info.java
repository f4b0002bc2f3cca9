/** The programs behind the scripts in the benchmarks folder, and the list of what they measure. */
@Internal
package org.rueda.benchmarks;

import org.rueda.journal.Internal;
