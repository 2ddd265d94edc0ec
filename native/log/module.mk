TARGETS += $(OUT)/bin/log

$(OUT)/bin/log: log/log.c common/device.c $(wildcard common/*.h) $(HEADERS)
	@mkdir -p $(@D)
	$(COMPILE) $(filter %.c,$^) $(LDFLAGS) -o $@
