package org.alogfs.internal.doors;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.alogfs.driver.Caller;
import org.alogfs.internal.core.Identity;
import org.alogfs.internal.core.Log;
import org.alogfs.internal.fs.ServerCallbacks;
import org.alogfs.internal.services.Services;
import org.jspecify.annotations.Nullable;

/** Gives the mount's unlisted nodes their content, from the server's services. */
public record UnlistedNodes(Services services) implements ServerCallbacks {
  @Override
  public String status(Identity asker) {
    return services.report.forUser(asker).encode();
  }

  @Override
  public void stop() {
    services.context.requestStop();
  }

  @Override
  public ByteBuffer notice() {
    return services.notice.bytes();
  }

  @Override
  public ByteBuffer properties() {
    return services.properties.used();
  }

  @Override
  public void submit(Identity caller, String line, Consumer<byte[]> replyTo) {
    services.commands.submit(caller, line, replyTo);
  }

  @Override
  public @Nullable Log kmsgLog() {
    return services.context.options().logd().hasKmsgNode() ? services.logSet.ids().kernel() : null;
  }

  @Override
  public void writeKmsg(Caller writer, String record) {
    services.logSet.storeKmsg(record, writer.pid(), writer.tid(), writer.euid());
  }

  @Override
  public void fault(Throwable cause) {
    services.context.errors().fault(cause);
  }
}
