package org.rueda.web;

import java.io.IOException;

/** The HTTP port can't be listened on. */
public final class HttpPortException extends IOException {
    private static final long serialVersionUID = 1;

    HttpPortException(String cause, Throwable failure) {
        super(cause, failure);
    }
}
