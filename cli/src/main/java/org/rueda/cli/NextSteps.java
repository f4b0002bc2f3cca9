package org.rueda.cli;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Suggests commands in a form that can be pasted into a shell. */
final class NextSteps {
    private final PrintWriter out;

    NextSteps(PrintWriter out) {
        this.out = out;
        out.println("Try next:");
    }

    NextSteps rueda(Object... arguments) {
        // The launcher says how it was called, since a checkout's is seldom on the PATH.
        out.println("  " + quoted(System.getProperty("rueda.command", "rueda")) + " "
                + Arrays.stream(arguments).map(NextSteps::quoted).collect(Collectors.joining(" ")));
        return this;
    }

    private static String quoted(Object argument) {
        String text = argument.toString();
        return text.matches("[\\w./:=,+@-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
