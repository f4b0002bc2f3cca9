/** Credit before each order: what an account has, and what its positions and working orders need. */
@NullMarked
package org.rueda.engine.risk.credit;

import org.jspecify.annotations.NullMarked;
