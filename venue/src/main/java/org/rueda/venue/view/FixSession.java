package org.rueda.venue.view;

/**
 * Where a user's FIX session stands.
 *
 * @param address empty unless it is connected
 */
public record FixSession(
        String user, String role, String agent, boolean connected, String address, long nextIn, long nextOut) {}
