# make install [PREFIX=/usr/local] [DESTDIR=]    program, libraries, headers, package files, manual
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

$(BUILD)/exports.map: tools/package/exports.sh $(HEADERS)
	@mkdir -p $(@D)
	$(call SHOW,GEN)sh $^ > $@
$(SHARED): $(LIBRARY_OBJECTS) $(BUILD)/exports.map $(BUILD)/files
	$(call SHOW,LINK)$(LINK) -shared -Wl,-soname,$(SONAME) -Wl,--version-script=$(BUILD)/exports.map \
	    $(LIBRARY_OBJECTS) $(LIBS) -o $@

# The files by which pkg-config and CMake find Halcyon, as paths under LIBDIR.
PACKAGE_FILES := pkgconfig/halcyon.pc pkgconfig/halcyon-app.pc cmake/Halcyon/HalcyonConfig.cmake \
    cmake/Halcyon/HalcyonConfigVersion.cmake
# $(call describe,FOLDER,PREFIX,LIBDIR,INCLUDEDIR) writes them under FOLDER.
describe = sh tools/package/describe.sh $(foreach n,1 2 3 4,'$(subst ','\'',$($(n)))') \
    '$(VERSION)' '$(EXACT)' '$(SDL_LIBS)' '$(ELF)'

# The build folder describes itself too, so that a game can be made before Halcyon is installed.
all: $(BUILD)/lib/pkgconfig/halcyon-app.pc
$(BUILD)/lib/pkgconfig/halcyon-app.pc: $(wildcard tools/package/*) $(HEADERS) $(BUILD)/flags \
    $(BUILD)/files
	$(call SHOW,GEN)$(call describe,$(BUILD)/lib,$(abspath $(BUILD)),$(abspath $(BUILD)),$(CURDIR)/include)

.PHONY: shared install uninstall dist test-install
shared: $(SHARED)

# Run by root for this machine, it tells the loader about the library.
REFRESH_LOADER = @if [ -z '$(DESTDIR)' ] && [ "$$(id -u)" = 0 ]; then \
    $(LDCONFIG) 2>/dev/null || true; fi
LDCONFIG ?= ldconfig

install: all $(if $(ELF),$(SHARED))
	install -d '$(DESTDIR)$(BINDIR)' '$(DESTDIR)$(LIBDIR)' \
	    '$(DESTDIR)$(INCLUDEDIR)/halcyon' '$(DESTDIR)$(MANDIR)/man1' '$(DESTDIR)$(DATADIR)/halcyon'
	install -m 755 $(PROGRAM) '$(DESTDIR)$(BINDIR)'
	install -m 644 $(LIBRARY) $(APP_LIBRARY) $(if $(ELF),$(SHARED)) '$(DESTDIR)$(LIBDIR)'
	$(if $(ELF),ln -sf $(notdir $(SHARED)) '$(DESTDIR)$(LIBDIR)/$(SONAME)')
	$(if $(ELF),ln -sf $(SONAME) '$(DESTDIR)$(LIBDIR)/libhalcyon.so')
	install -m 644 $(HEADERS) '$(DESTDIR)$(INCLUDEDIR)/halcyon'
	install -m 644 docs/halcyon.1 '$(DESTDIR)$(MANDIR)/man1'
	install -m 644 tools/kiosk/halcyon-kiosk.service '$(DESTDIR)$(DATADIR)/halcyon'
	$(call describe,$(DESTDIR)$(LIBDIR),$(PREFIX),$(LIBDIR),$(INCLUDEDIR))
	$(REFRESH_LOADER)

uninstall:
	rm -f '$(DESTDIR)$(BINDIR)/$(notdir $(PROGRAM))' '$(DESTDIR)$(MANDIR)/man1/halcyon.1' \
	    '$(DESTDIR)$(DATADIR)/halcyon/halcyon-kiosk.service' \
	    $(foreach name,$(notdir $(LIBRARY) $(APP_LIBRARY) $(SHARED)) $(SONAME) libhalcyon.so \
	        $(PACKAGE_FILES),'$(DESTDIR)$(LIBDIR)/$(name)') \
	    $(foreach name,$(notdir $(HEADERS)),'$(DESTDIR)$(INCLUDEDIR)/halcyon/$(name)')
	@rmdir '$(DESTDIR)$(INCLUDEDIR)/halcyon' '$(DESTDIR)$(DATADIR)/halcyon' \
	    '$(DESTDIR)$(LIBDIR)/cmake/Halcyon' 2>/dev/null || true
	$(REFRESH_LOADER)

# From the files as they are, so that it works without git, as in an unpacked archive.
DIST_FILES := Makefile CMakeLists.txt $(wildcard README.md LICENSE*) .ci .clang-format .clang-tidy \
    .gitignore assets docs examples include src tests tools
dist:
	@rm -rf $(BUILD)/halcyon-$(VERSION) && mkdir -p $(BUILD)/halcyon-$(VERSION)
	@cp -R $(DIST_FILES) $(BUILD)/halcyon-$(VERSION)
	tar -C $(BUILD) -czf $(BUILD)/halcyon-$(VERSION).tar.gz halcyon-$(VERSION)
	@rm -rf $(BUILD)/halcyon-$(VERSION)

test-install:
	@sh tests/tools/installed.sh
