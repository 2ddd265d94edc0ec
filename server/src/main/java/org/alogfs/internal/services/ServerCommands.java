package org.alogfs.internal.services;

import java.util.Objects;
import org.alogfs.internal.logd.Answer;
import org.alogfs.internal.logd.Call;
import org.alogfs.internal.logd.CommandTable;
import org.alogfs.internal.logd.PropertyProblem;
import org.alogfs.internal.logd.Refusal;
import org.alogfs.internal.protocol.Replies;

/** Our own control commands, beside logd's in LogCommands. docs/protocol.md lists them. */
record ServerCommands(Services services) {
  void addTo(CommandTable table) {
    table.add("alogfs.status", call -> Answer.of(services.report.forUser(call.caller()).encode()));
    table.add("alogfs.stop", this::stop);
    table.add("alogfs.setprop", this::setprop);
    table.add("alogfs.kmsg", this::kmsg);
  }

  private Answer stop(Call call) throws Refusal {
    Refusal.unlessPermitted(services.privileges.isOwnerOrRoot(call.caller()));
    services.context.requestStop();
    return Answer.of(Replies.SUCCESS);
  }

  private Answer setprop(Call call) throws Refusal {
    Refusal.unlessPermitted(services.privileges.mayConfigure(call.caller()));
    PropertyProblem problem = services.properties.set(call.argument(0), call.argument(1));
    return Answer.of(Objects.toString(problem, Replies.SUCCESS));
  }

  private Answer kmsg(Call call) throws Refusal {
    Refusal.unlessPermitted(services.privileges.mayConfigure(call.caller()));
    if (services.logSet.ids().kernel() == null) {
      throw new Refusal("this server has no sockets, and so no log kernel");
    }
    services.logSet.storeKmsg(call.argument(0), 0, 0, call.caller().euid());
    return Answer.of(Replies.SUCCESS);
  }
}
