/** A journal as typed tables, for other tools. The tables follow from the schema and from the list of reports. */
@Internal
package org.rueda.replay.export;

import org.rueda.journal.Internal;
