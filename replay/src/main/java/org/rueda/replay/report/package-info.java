/** The reports. Each is one class, and one line in {@link org.rueda.replay.report.Reports}. */
@Internal
package org.rueda.replay.report;

import org.rueda.journal.Internal;
