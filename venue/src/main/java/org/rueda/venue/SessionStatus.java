package org.rueda.venue;

/**
 * Where a user's session stands.
 *
 * @param address empty unless it is connected
 */
public record SessionStatus(
        String user, String role, String agent, boolean connected, String address, long nextIn, long nextOut) {}
