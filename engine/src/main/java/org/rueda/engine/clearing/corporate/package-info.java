/** Splits, dividends and subscription rights, which change a series' terms and keep its value. */
@Internal
package org.rueda.engine.clearing.corporate;

import org.rueda.journal.Internal;
