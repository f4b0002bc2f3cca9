package org.rueda.input;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.List;

/** A user's mistake. Its message is printed with no stack trace, and the command exits with 2. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final String[] errors;
    private final boolean isOfOneCell;

    public InputException(String message) {
        this(List.of(message), false);
    }

    public InputException(List<String> errors) {
        this(errors, false);
    }

    private InputException(List<String> errors, boolean isOfOneCell) {
        super(String.join("\n", errors));
        this.errors = errors.toArray(String[]::new);
        this.isOfOneCell = isOfOneCell;
    }

    public InputException(Path file, String cause) {
        this(file + ": " + cause);
    }

    public InputException(Path file, long line, String cause) {
        this(place(file, line) + ": " + cause);
    }

    public InputException(Path file, long line, String column, String cause) {
        this(List.of(place(file, line) + ", column " + column + ": " + cause), true);
    }

    /** One, or a file's first few. */
    public List<String> errors() {
        return List.of(errors);
    }

    /** If so, the rest of the file is still worth reading. */
    boolean isOfOneCell() {
        return isOfOneCell;
    }

    public static String place(Path file, long line) {
        return file + ", line " + line;
    }

    /** The JDK's own messages for these are only the path. */
    public static String describe(IOException failure) {
        String cause = "";
        if (failure instanceof NoSuchFileException) {
            cause = ": no such file or folder; check the path";
        } else if (failure instanceof AccessDeniedException) {
            cause = ": permission denied; run as a user who may, or name another place";
        } else if (failure instanceof NotDirectoryException) {
            cause = ": not a folder; name one";
        } else if (failure instanceof FileAlreadyExistsException) {
            cause = ": a file is already there; move it, or name another place";
        }
        return failure.getMessage() + cause;
    }
}
