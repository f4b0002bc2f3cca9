package org.rueda.web.route;

import io.javalin.http.Context;
import java.io.IOException;

/** An answer that writes itself, for the few that are not one small JSON object. */
@FunctionalInterface
public interface Reply {
    void send(Context context) throws IOException;
}
