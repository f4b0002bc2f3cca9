/** Rueda's own routes, for the console and for all that Primary's API lacks. */
@Internal
package org.rueda.gateway.http.api;

import org.rueda.journal.Internal;
