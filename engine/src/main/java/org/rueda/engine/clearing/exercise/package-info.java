/** Cover, exercise, the draw that assigns it, and the end of a series. */
@Internal
package org.rueda.engine.clearing.exercise;

import org.rueda.journal.Internal;
