TARGETS += $(OUT)/lib/liblog.so $(OUT)/lib/liblog.a $(OUT)/lib/pkgconfig/liblog.pc

LIBLOG_SOURCES := liblog/log.c liblog/nodes.h common/text.h $(HEADERS)

# Named as on Android, with no version, which is what its binaries ask for. It is never unloaded,
# so that its descriptors are not leaked.
$(OUT)/lib/liblog.so: $(LIBLOG_SOURCES)
	@mkdir -p $(@D)
	$(COMPILE) -fPIC -shared -Wl,-soname,liblog.so,-z,nodelete $< $(LDFLAGS) -o $@

$(OUT)/lib/liblog.a: $(LIBLOG_SOURCES)
	@mkdir -p $(@D)
	$(COMPILE) -fPIC -c $< -o $(@D)/liblog.o
	$(AR) rcs $@ $(@D)/liblog.o
	rm $(@D)/liblog.o

$(OUT)/lib/pkgconfig/liblog.pc: liblog/liblog.pc.in
	@mkdir -p $(@D)
	sed 's/@VERSION@/$(VERSION)/' $< >$@
