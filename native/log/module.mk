TARGETS += $(OUT)/bin/log

$(OUT)/bin/log: $(wildcard log/*.[ch]) $(COMMANDS_ONLY) $(COMMON)
	@mkdir -p $(@D)
	$(COMPILE) $(filter %.c,$^) $(LDFLAGS) -o $@
