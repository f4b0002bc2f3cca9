/** Who may come in, for every protocol: the logins file, its password hashes, and the check of a password. */
@Internal
package org.rueda.venue.login;

import org.rueda.journal.Internal;
