package org.rueda.venue.login;

import java.util.Locale;
import java.util.regex.Pattern;

/**
 * A user of the exchange.
 *
 * @param user its name, which is matched in any case
 * @param agent the agent that it acts for; empty for the market's own staff
 */
public record Login(String user, Role role, String agent) {
    private static final Pattern USER = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._@-]{0,63}");

    public Login {
        if (!USER.matcher(user).matches()) {
            throw new LoginException(
                    "a user's name is 1 to 64 letters, digits and . _ @ -, and starts with a letter or a digit");
        }
        if (agent.isEmpty() == role.isOfOneAgent() || agent.chars().anyMatch(Character::isISOControl)) {
            throw new LoginException("an agent's login names its agent in plain text, and no other login names one");
        }
    }

    /** The form in which names are compared. */
    public static String key(String user) {
        return user.toLowerCase(Locale.ROOT);
    }

    public String key() {
        return key(user);
    }

    /** Whether this login may see the accounts and orders of {@code otherAgent}. */
    public boolean reaches(String otherAgent) {
        return !role.isOfOneAgent() || agent.equals(otherAgent);
    }
}
