# The folders of bin/alogfs. Each uses only those before it.
LAUNCHER_FOLDERS := base java supervisor waiting run
TARGETS += $(OUT)/bin/alogfs $(OUT)/bin/logcat

$(OUT)/bin/alogfs: launcher/alogfs.c $(wildcard $(LAUNCHER_FOLDERS:%=%/*.[ch]) common/*.h)
$(OUT)/bin/logcat: launcher/logcat.c java/jvm.c java/jvm.h base/fail.c base/fail.h
$(OUT)/bin/alogfs $(OUT)/bin/logcat:
	@mkdir -p $(@D)
	$(COMPILE) $(filter %.c,$^) $(LDFLAGS) -pthread -o $@
