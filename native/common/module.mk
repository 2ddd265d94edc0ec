# What liblog, log and logctl are all built from. COMMANDS_ONLY is not for liblog.
COMMANDS_ONLY := common/device.c common/other_servers.c
COMMON := $(filter-out $(COMMANDS_ONLY),$(wildcard common/*.[ch])) $(HEADERS)
