# The folders of bin/alogfs. Each uses only those before it.
LAUNCHER_FOLDERS := base java supervisor waiting rom run
TARGETS += $(OUT)/bin/alogfs $(OUT)/bin/logcat

OPTION_TABLE := $(shell find ../cli/src/main -name Option.java)
OPTIONS_WITHOUT_VALUE := $(shell tr -d ' \n' <$(OPTION_TABLE) | grep -o '"--[a-z-]*",Value.NO_VALUE' | sed 's/Value.*//')

$(OUT)/bin/alogfs: $(OPTION_TABLE) launcher/alogfs.c $(wildcard $(LAUNCHER_FOLDERS:%=%/*.[ch]) common/*.h)
$(OUT)/bin/logcat: launcher/logcat.c $(filter-out java/server_jvm.% java/long_queue.%,$(wildcard java/*.[ch])) \
	$(wildcard base/fail.[ch] base/files.[ch] base/words.[ch])
$(OUT)/bin/alogfs $(OUT)/bin/logcat:
	@mkdir -p $(@D)
	$(COMPILE) -DOPTIONS_WITHOUT_VALUE='$(OPTIONS_WITHOUT_VALUE)' $(filter %.c,$^) $(LDFLAGS) -pthread -o $@
