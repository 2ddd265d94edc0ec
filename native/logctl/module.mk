TARGETS += $(OUT)/bin/logctl

$(OUT)/bin/logctl: logctl/logctl.c common/device.c $(wildcard common/*.h) $(HEADERS)
	@mkdir -p $(@D)
	$(COMPILE) $(filter %.c,$^) $(LDFLAGS) -o $@
