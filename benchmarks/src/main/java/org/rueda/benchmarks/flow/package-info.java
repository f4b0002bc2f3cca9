/** Order flows, made beforehand from a seed, that belong to no engine. */
@Internal
package org.rueda.benchmarks.flow;

import org.rueda.journal.Internal;
