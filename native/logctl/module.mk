TARGETS += $(OUT)/bin/logctl

$(OUT)/bin/logctl: logctl/logctl.c $(COMMANDS_ONLY) $(COMMON)
	@mkdir -p $(@D)
	$(COMPILE) $(filter %.c,$^) $(LDFLAGS) -o $@
