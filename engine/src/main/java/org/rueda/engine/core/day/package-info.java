/** The steps of the timetable, from the open to the end of the day. */
@Internal
package org.rueda.engine.core.day;

import org.rueda.journal.Internal;
