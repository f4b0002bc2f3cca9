/** Orders, and the books that they rest in. Nothing here decides who trades. */
@Internal
package org.rueda.engine.trading.book;

import org.rueda.journal.Internal;
