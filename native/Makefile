# Builds the C parts into OUT. Each directory's module.mk adds its files to TARGETS.
OUT ?= ../target/alogfs
VERSION := $(shell sed -n 's|.*<revision>\(.*\)</revision>.*|\1|p' ../pom.xml)
CFLAGS ?= -O2 -fstack-protector-strong -D_FORTIFY_SOURCE=2
LDFLAGS ?= -Wl,-z,relro,-z,now
# tests/run passes WERROR=-Werror; a user's newer compiler must not stop their build.
COMPILE = $(CC) -std=gnu11 -Wall -Wextra $(WERROR) -D_GNU_SOURCE -DALOGFS_VERSION='"$(VERSION)"' \
	-Iinclude $(CFLAGS)

HEADERS := $(wildcard include/*/*.h)
TARGETS := $(HEADERS:%=$(OUT)/%)

.DEFAULT_GOAL := all
include $(sort $(wildcard */module.mk))

.PHONY: all
all: $(TARGETS)

$(OUT)/include/%.h: include/%.h
	install -D -m 644 $< $@
