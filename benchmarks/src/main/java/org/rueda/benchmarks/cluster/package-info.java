/** What replication costs, and how long a leader's death stops trading. */
@Internal
package org.rueda.benchmarks.cluster;

import org.rueda.journal.Internal;
