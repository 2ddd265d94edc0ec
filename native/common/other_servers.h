/* The servers that are not at the default place, such as the systemd unit's. OtherServers.java does the same. */
#ifndef ALOGFS_OTHER_SERVERS_H
#define ALOGFS_OTHER_SERVERS_H

/* What to tell a user who has found no server in this directory, or NULL. */
const char *advice_on_other_servers(const char *dir);

#endif
