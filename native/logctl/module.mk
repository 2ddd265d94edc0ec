TARGETS += $(OUT)/bin/logctl

$(OUT)/bin/logctl: logctl/logctl.c common/device.c $(COMMON)
	@mkdir -p $(@D)
	$(COMPILE) $(filter %.c,$^) $(LDFLAGS) -o $@
