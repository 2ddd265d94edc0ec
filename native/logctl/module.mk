TARGETS += $(OUT)/bin/logctl

$(OUT)/bin/logctl: logctl/logctl.c $(HEADERS)
	@mkdir -p $(@D)
	$(COMPILE) $< $(LDFLAGS) -o $@
