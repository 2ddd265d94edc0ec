TARGETS += $(OUT)/bin/alogfs $(OUT)/bin/logcat

$(OUT)/bin/alogfs: $(filter-out launcher/logcat.c,$(wildcard launcher/*.c))
$(OUT)/bin/logcat: launcher/logcat.c
$(OUT)/bin/alogfs $(OUT)/bin/logcat: launcher/jvm.c launcher/fail.c $(wildcard launcher/*.h common/*.h)
	@mkdir -p $(@D)
	$(COMPILE) $(filter %.c,$^) $(LDFLAGS) -pthread -o $@
