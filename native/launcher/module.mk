TARGETS += $(OUT)/bin/alogfs $(OUT)/bin/logcat

$(OUT)/bin/alogfs: $(addprefix launcher/,alogfs.c long_queue.c options.c server.c private_dev.c supervise.c)
$(OUT)/bin/alogfs: $(addprefix launcher/,binds.c program.c root.c)
$(OUT)/bin/logcat: launcher/logcat.c
$(OUT)/bin/alogfs $(OUT)/bin/logcat: launcher/jvm.c launcher/fail.c $(wildcard launcher/*.h)
	@mkdir -p $(@D)
	$(COMPILE) $(filter %.c,$^) $(LDFLAGS) -o $@
