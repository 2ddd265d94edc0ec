TARGETS += $(OUT)/bin/log

$(OUT)/bin/log: $(wildcard log/*.[ch]) common/device.c $(COMMON)
	@mkdir -p $(@D)
	$(COMPILE) $(filter %.c,$^) $(LDFLAGS) -o $@
