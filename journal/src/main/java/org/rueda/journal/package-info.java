/** How records are framed. Their formats are in {@code record}, and their storage in {@code store}. */
@Internal
package org.rueda.journal;
