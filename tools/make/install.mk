# make install [PREFIX=/usr/local] [DESTDIR=]    program, libraries, headers, pkg-config and manual
# make uninstall                                 with the same PREFIX and DESTDIR
# make shared                                    build/libhalcyon.so.VERSION
# make dist                                      build/halcyon-VERSION.tar.gz
# make test-install                              all of those, as someone outside would use them

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DATADIR ?= $(PREFIX)/share
MANDIR ?= $(DATADIR)/man

VERSION := $(shell sed -n 's/.*define HC_VERSION "\(.*\)"/\1/p' include/halcyon/halcyon.h)
SONAME := libhalcyon.so.$(firstword $(subst ., ,$(VERSION)))
SHARED := $(BUILD)/libhalcyon.so.$(VERSION)
HEADERS := $(sort $(wildcard include/halcyon/*.h))

# One set of objects serves both libraries. The shared one is made only where binaries are ELF.
ELF := $(if $(findstring mingw,$(MACHINE))$(findstring darwin,$(MACHINE)),,yes)
COMPILE += $(if $(ELF),-fPIC -fno-semantic-interposition)

# It exports the functions that the public headers declare, and nothing else.
$(BUILD)/exports.map: $(HEADERS)
	@mkdir -p $(@D)
	$(call SHOW,GEN){ echo '{ global:'; sed -n 's/^[a-z].*[ *]\(hc_[a-z0-9_]*\)(.*/\1;/p' $^; \
	    echo 'local: *; };'; } > $@
$(SHARED): $(LIBRARY_OBJECTS) $(BUILD)/exports.map $(BUILD)/files
	$(call SHOW,LINK)$(LINK) -shared -Wl,-soname,$(SONAME) -Wl,--version-script=$(BUILD)/exports.map \
	    $(LIBRARY_OBJECTS) $(LIBS) -o $@

.PHONY: shared install uninstall dist test-install
shared: $(SHARED)

# Run by root for this machine, it tells the loader about the library.
REFRESH_LOADER = @if [ -z '$(DESTDIR)' ] && [ "$$(id -u)" = 0 ]; then \
    $(LDCONFIG) 2>/dev/null || true; fi
LDCONFIG ?= ldconfig

install: all $(if $(ELF),$(SHARED))
	install -d '$(DESTDIR)$(BINDIR)' '$(DESTDIR)$(LIBDIR)/pkgconfig' \
	    '$(DESTDIR)$(INCLUDEDIR)/halcyon' '$(DESTDIR)$(MANDIR)/man1' '$(DESTDIR)$(DATADIR)/halcyon'
	install -m 755 $(PROGRAM) '$(DESTDIR)$(BINDIR)'
	install -m 644 $(LIBRARY) $(if $(ELF),$(SHARED)) '$(DESTDIR)$(LIBDIR)'
	$(if $(ELF),ln -sf $(notdir $(SHARED)) '$(DESTDIR)$(LIBDIR)/$(SONAME)')
	$(if $(ELF),ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libhalcyon.so')
	install -m 644 $(HEADERS) '$(DESTDIR)$(INCLUDEDIR)/halcyon'
	install -m 644 docs/halcyon.1 '$(DESTDIR)$(MANDIR)/man1'
	install -m 644 tools/kiosk/halcyon-kiosk.service '$(DESTDIR)$(DATADIR)/halcyon'
	@printf '%s\n' 'prefix=$(PREFIX)' 'libdir=$(LIBDIR)' 'includedir=$(INCLUDEDIR)' '' \
	    'Name: halcyon' 'Description: Flat-shading software renderer with bit-exact frames' \
	    'Version: $(VERSION)' 'Cflags: -I"$${includedir}"' 'Libs: -L"$${libdir}" -lhalcyon' \
	    'Libs.private: -pthread -lm' > '$(DESTDIR)$(LIBDIR)/pkgconfig/halcyon.pc'
	@chmod 644 '$(DESTDIR)$(LIBDIR)/pkgconfig/halcyon.pc'
	$(REFRESH_LOADER)

uninstall:
	rm -f '$(DESTDIR)$(BINDIR)/$(notdir $(PROGRAM))' '$(DESTDIR)$(MANDIR)/man1/halcyon.1' \
	    '$(DESTDIR)$(DATADIR)/halcyon/halcyon-kiosk.service' \
	    $(foreach name,$(notdir $(LIBRARY) $(SHARED)) $(SONAME) libhalcyon.so pkgconfig/halcyon.pc, \
	        '$(DESTDIR)$(LIBDIR)/$(name)') \
	    $(foreach name,$(notdir $(HEADERS)),'$(DESTDIR)$(INCLUDEDIR)/halcyon/$(name)')
	@rmdir '$(DESTDIR)$(INCLUDEDIR)/halcyon' '$(DESTDIR)$(DATADIR)/halcyon' 2>/dev/null || true
	$(REFRESH_LOADER)

# From the files as they are, so that it works without git, as in an unpacked archive.
DIST_FILES := Makefile $(wildcard README.md LICENSE*) .ci .clang-format .clang-tidy .gitignore \
    assets docs include src tests tools
dist:
	@rm -rf $(BUILD)/halcyon-$(VERSION) && mkdir -p $(BUILD)/halcyon-$(VERSION)
	@cp -R $(DIST_FILES) $(BUILD)/halcyon-$(VERSION)
	tar -C $(BUILD) -czf $(BUILD)/halcyon-$(VERSION).tar.gz halcyon-$(VERSION)
	@rm -rf $(BUILD)/halcyon-$(VERSION)

test-install:
	@sh tests/tools/installed.sh
