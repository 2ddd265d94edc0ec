TARGETS += $(addprefix $(OUT)/lib/,liblog.so liblog.so.0 liblog.a pkgconfig/liblog.pc)
TARGETS += $(addprefix $(OUT)/lib/cmake/alogfs/,alogfs-config.cmake alogfs-config-version.cmake)

OBJCOPY ?= objcopy

# Without a PLT, our calls of the C library are bound at load, however the program is linked. Binding one
# at its first use takes 3 KB of stack, which a signal handler may not have.
LIBRARY_FLAGS := -fPIC -fno-plt

# One object, so that the archive can hide what the files share. Android's names are weak in it: a
# program may have a stand-in of its own for one. The x86 thunks are merged by name.
$(OUT)/lib/liblog.a: $(wildcard liblog/*.[ch]) $(COMMON)
	@mkdir -p $(@D)
	$(COMPILE) $(LIBRARY_FLAGS) -nostdlib -r $(filter %.c,$^) -o $(@D)/liblog.o
	$(OBJCOPY) --wildcard -G '*android_*log*' -G '__x86.*' $(@D)/liblog.o
	$(OBJCOPY) --wildcard -W '*android_*log*' $(@D)/liblog.o
	$(AR) rcs $@ $(@D)/liblog.o
	rm $(@D)/liblog.o

# Named as on Android, with no version, which is what its binaries ask for. It is never unloaded,
# so that its descriptors are not leaked. Its own calls stay inside, whatever else has these names.
$(OUT)/lib/liblog.so: $(wildcard liblog/*.[ch]) $(COMMON) liblog/liblog.map
	@mkdir -p $(@D)
	$(COMPILE) $(LIBRARY_FLAGS) -shared -Wl,-soname,liblog.so,-z,nodelete,-Bsymbolic-functions,--version-script=liblog/liblog.map \
		$(filter %.c,$^) $(LDFLAGS) -o $@

# What Debian's Android tools ask for.
$(OUT)/lib/liblog.so.0: $(OUT)/lib/liblog.so
	ln -sf liblog.so $@

$(OUT)/lib/pkgconfig/liblog.pc: liblog/liblog.pc.in
$(OUT)/lib/cmake/alogfs/alogfs-config.cmake: liblog/alogfs-config.cmake
$(OUT)/lib/cmake/alogfs/alogfs-config-version.cmake: liblog/alogfs-config-version.cmake.in
$(OUT)/lib/pkgconfig/liblog.pc $(filter %.cmake,$(TARGETS)):
	@mkdir -p $(@D)
	sed 's/@VERSION@/$(VERSION)/' $^ >$@
