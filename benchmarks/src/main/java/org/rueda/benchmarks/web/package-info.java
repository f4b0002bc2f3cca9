/** What HTTP's users cost those who trade by FIX. */
@Internal
package org.rueda.benchmarks.web;

import org.rueda.journal.Internal;
