package org.rueda.venue.login;

/** A login or the logins file is not as it must be. The message is for the user. */
public final class LoginException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public LoginException(String message) {
        super(message);
    }

    LoginException(String message, Throwable cause) {
        super(message, cause);
    }
}
