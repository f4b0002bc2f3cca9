/** Rueda's own routes, for the console and for all that Primary's API lacks. */
@Internal
package org.rueda.web.api;

import org.rueda.journal.Internal;
