/**
 * The option model. It is the one package that counts in floating point, and does so with {@link StrictMath} alone,
 * which Java defines to the bit. What leaves it is rounded to whole numbers or decimals.
 */
@Internal
package org.rueda.engine.risk.pricing;

import org.rueda.journal.Internal;
