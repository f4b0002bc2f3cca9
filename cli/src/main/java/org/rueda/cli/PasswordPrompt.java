package org.rueda.cli;

import java.io.Console;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.rueda.input.InputException;

/** Asks for a password, which is never an argument: other users could read those. */
final class PasswordPrompt {
    private static final int MAX_LINE = 1024;

    private PasswordPrompt() {}

    /** Unechoed at a terminal; otherwise the first line of standard input. */
    @SuppressWarnings("SystemConsoleNull") // Console.isTerminal needs Java 22; the consoles before it are terminals.
    static String read() {
        Console console = System.console();
        if (console != null) {
            char[] typed = console.readPassword("Password: ");
            return typed == null ? "" : new String(typed);
        }
        StringBuilder line = new StringBuilder();
        try {
            for (int c = System.in.read(); c >= 0 && c != '\n' && line.length() < MAX_LINE; c = System.in.read()) {
                line.append((char) c);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (line.isEmpty()) {
            throw new InputException("no password came on standard input");
        }
        return line.toString().replaceFirst("\r$", "");
    }
}
