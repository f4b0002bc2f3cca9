package org.rueda.journal.store;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** A journal can't be used: it is locked, absent, of a newer format, or the disk failed. The message is for users. */
public class JournalException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public JournalException(String message) {
        super(message);
    }

    /** @param action what was being done to {@code path}, such as "read" */
    public JournalException(String action, Path path, IOException cause) {
        super("cannot " + action + " " + path + ": " + describe(cause), cause);
    }

    private static String describe(IOException cause) {
        if (cause instanceof AccessDeniedException) {
            return "permission denied. Run as a user who may, or name another directory";
        }
        if (cause instanceof NoSuchFileException) {
            return "no such file or directory. Check the path";
        }
        if (cause instanceof FileAlreadyExistsException) {
            return "a file of that name is in the way. Move it, or name another directory";
        }
        String what = cause.getMessage() == null ? cause.getClass().getSimpleName() : cause.getMessage();
        return what + ". Check the path, the disk and its free space, and try again";
    }
}
