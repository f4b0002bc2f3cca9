package org.rueda.venue.request;

/** An idempotency key came again with another request, which was not sent. */
public final class KeyReusedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    KeyReusedException() {
        super(
                "This Idempotency-Key was used for another request; give each its own. This one was not sent",
                null,
                false,
                false);
    }
}
