package org.alogfs.internal.server;

import java.nio.file.Path;
import java.util.Map;
import org.alogfs.driver.Abi;
import org.alogfs.internal.mount.EngineKind;
import org.jspecify.annotations.Nullable;

/**
 * What to mount, and where.
 *
 * @param sizes each log's, in the order of the listing
 * @param mode the logs' permissions, if not the ABI's default
 * @param group the logs' gid, if not the server's
 * @param salvage whether to rebuild a store that does not fit, instead of refusing it
 */
public record ServerOptions(
    Path directory,
    EngineKind engine,
    Abi abi,
    Map<String, Integer> sizes,
    @Nullable Integer mode,
    @Nullable Integer group,
    @Nullable Path store,
    boolean salvage,
    @Nullable Path pidFile) {}
