/** The record formats as data, so that text becomes any command, and any record becomes text, with no code for each. */
@Internal
package org.rueda.journal.schema;

import org.rueda.journal.Internal;
