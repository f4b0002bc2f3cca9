/** The HTTP server: who is calling, what guards each call, and the console's files. */
@Internal
package org.rueda.web;

import org.rueda.journal.Internal;
