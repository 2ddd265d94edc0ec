# What liblog, log and logctl are all built from. device.c is for the commands alone.
COMMON := $(filter-out common/device.c,$(wildcard common/*.[ch])) $(HEADERS)
