# make web            a static site in build/web/ (docs/web.md)
# make web-tab        the new-tab extension, unpacked, in build/web-tab/
# make install-web    what a game's own `make web` needs, under PREFIX
# make test-web       the site in headless Chromium
# make bench-web      its size, and its speed beside native SSE2
# make lint-web       ESLint and tsc

# clang 14 takes over ten minutes on some of the vector code.
WEB_CC ?= $(if $(shell command -v clang-19),clang-19,clang)
WEB_AR ?= llvm-ar
WEB_CFLAGS ?= -O2
SITE := $(BUILD)/web
WASM := $(BUILD)/wasm

WEB_TARGET := --target=wasm32-wasi -msimd128 -mbulk-memory -mnontrapping-fptoint
WEB_COMPILE = $(WEB_CC) $(WEB_TARGET) $(INCLUDES) $(WARNINGS) $(WEB_CFLAGS) -std=c11 $(EXACT_any) \
    -D_WASI_EMULATED_SIGNAL -D_WASI_EMULATED_GETPID -DHC_LANES_simd128 \
    -Wno-enum-float-conversion -Wno-pass-failed -MMD -MP
# The stack comes first, so that overflowing it traps and spoils no data.
# A "reactor" lives on between calls; in a "command", each call would end by closing libc down.
WEB_LINK_FLAGS := -mexec-model=reactor -Wl,--strip-all,--compress-relocations,--stack-first,-z,stack-size=2097152 \
    -lwasi-emulated-signal -lwasi-emulated-getpid -lm

WEB_SOURCES := $(filter-out src/base/pool.c src/base/linux/%,$(LIBRARY_SOURCES)) \
    $(filter-out src/app/main.c src/app/commands/% src/app/kiosk/% src/app/window/video.c, \
        $(filter src/app/%,$(SOURCES))) \
    $(addprefix src/app/commands/,render.c movie.c timeline.c) \
    $(addprefix src/platform/,clock.c signals.c surface.c terminal.c) \
    $(filter-out %/speaker.c,$(wildcard src/platform/web/*.c src/app/web/*.c))
# Code that a frame spends no time in is made small.
WEB_COLD := $(addprefix src/,$(addsuffix /%,app formats raster/debug raster/reference runtime/config \
    runtime/inspect runtime/replay audio/input worlds/model ui worlds/chaos/sim worlds/ring/sim worlds/sea/sim \
    $(patsubst src/%,%,$(wildcard src/worlds/*/art))))
# Code outside the vector kernels and the rasteriser is a little smaller, at little cost.
WEB_TEPID := src/audio/% src/base/% src/geometry/% src/runtime/% src/scenery/% src/worlds/%
web_size_flag = $(if $(filter $(WEB_COLD),$(1)),-Oz,$(if $(filter $(WEB_TEPID),$(1:%_lanes.c=)),-Os))
web_objects = $(patsubst %.c,$(WASM)/obj/%.o,$(1))

$(WASM)/flags: always
	$(call remember,$(WEB_COMPILE) $(WEB_COLD) $(WEB_TEPID))
$(WASM)/files: always
	$(call remember,$(WEB_SOURCES) $(ASSETS) $(WEB_LINK_FLAGS))
$(WASM)/obj/%.o: %.c $(WASM)/flags
	@mkdir -p $(@D)
	$(call SHOW,CC)$(WEB_COMPILE) $(call web_size_flag,$<) $(EXTRA_CFLAGS) -c $< -o $@
$(WASM)/obj/src/base/system.o: EXTRA_CFLAGS = -include platform/web/posix.h -Wno-gnu
$(WASM)/obj/src/app/commands/movie.o: EXTRA_CFLAGS = -Wno-deprecated-declarations
-include $(shell find $(WASM)/obj -name '*.d' 2>/dev/null)

# A page has no `new` command, and so no use for the starter.
$(WASM)/assets.c: tools/embed.sh $(ASSETS) $(WASM)/files
	$(call SHOW,GEN)sh tools/embed.sh starter > $@
$(WASM)/obj/assets.o: $(WASM)/assets.c $(WASM)/flags
	@mkdir -p $(@D)
	$(call SHOW,CC)$(WEB_COMPILE) -c $< -o $@

WEB_LIBRARY := $(WASM)/libhalcyon-web.a
$(WEB_LIBRARY): $(call web_objects,$(WEB_SOURCES)) $(WASM)/obj/assets.o $(WASM)/files
	@rm -f $@
	$(call SHOW,AR)$(WEB_AR) qcs $@ $(filter %.o,$^)

# Most visitors bring no file, save no picture and open no debug view, so need not download that code.
# Only models have textures.
WEB_ON_DEMAND := $(addprefix src/,formats/model/% formats/font/% formats/sound/% formats/image/jpeg% \
    formats/image/png_write.c formats/image/y4m.c formats/deflate.c formats/text/json.c \
    formats/text/m3u.c audio/input/song% audio/input/resampler.c runtime/inspect/pixel_history.c \
    runtime/replay/replay.c raster/debug/% raster/reference/reference.c raster/tiled/texture_lanes.c \
    raster/tiled/mapping_lanes.c \
    worlds/model/render/% worlds/model/sim/% app/commands/%)
# Every world that could show a file calls these, even when it has none.
WEB_AT_ONCE := src/formats/model/model.c src/formats/font/bitmap_font.c

$(SITE)/program.wasm: $(call web_objects,src/app/main.c \
        $(filter-out $(WEB_AT_ONCE),$(filter $(WEB_ON_DEMAND),$(WEB_SOURCES)))) \
        $(WEB_LIBRARY) tools/web/split.sh
	@mkdir -p $(@D)
	$(call SHOW,LINK)$(WEB_CC) $(WEB_TARGET) $(filter-out %.sh,$^) $(WEB_LINK_FLAGS) \
	    -Wl,--Map=$(WASM)/program.map -o $(WASM)/program.wasm
	@sh tools/web/split.sh $(WASM)/program.wasm $(WASM)/program.map $(WASM)/obj/ $(@D)

# $(eval $(call web_module,NAME,SOURCES)) adds NAME.wasm to the site: a module with no main(), which
# holds only what its HC_EXPORT functions (platform/web/export.h) reach of the library. Call it from a
# makefile that sorts after this one.
define web_module
web: $$(SITE)/$(1).wasm
$$(SITE)/$(1).wasm: $$(call web_objects,$(2)) $$(WEB_LIBRARY)
	@mkdir -p $$(@D)
	$$(call SHOW,LINK)$$(WEB_CC) $$(WEB_TARGET) $$^ $$(WEB_LINK_FLAGS) -o $$@
endef
$(eval $(call web_module,speaker,src/platform/web/speaker.c src/platform/sound_queue.c))

# Every file under web/ is copied to the site. Those at its top are the player, which games get too, so
# other pages go in a folder. To add a file that is generated, say `web: $(SITE)/FILE`.
.PHONY: web web-tab install-web test-web bench-web lint-web
web: $(SITE)/program.wasm $(patsubst web/%,$(SITE)/%,$(shell find web -type f))
$(SITE)/%: web/%
	@mkdir -p $(@D)
	@cp $< $@

# Only our own site has the course, so games and the new tab get no link to it.
$(SITE)/index.html: web/index.html
	@mkdir -p $(@D)
	@sed 's|<!-- links -->|<a href="course/index.html" target="_blank">Course</a>|' $< > $@

# The page that plays a program, without the program or the rest of the site.
PLAYER := $(wildcard web/*.js web/*.css) web/index.html $(SITE)/speaker.wasm

# It is silent, and spares the battery.
TAB_QUERY := world=ring\&amp;overlay=none\&amp;volume=0\&amp;fps=30
web-tab: $(PLAYER) $(SITE)/program.wasm
	@rm -rf $(BUILD)/web-tab && mkdir -p $(BUILD)/web-tab && cp $^ $(SITE)/on-demand.wasm $(BUILD)/web-tab
	@sed 's/data-query=""/data-query="$(TAB_QUERY)"/; s/<title>Halcyon/<title>New tab/' \
	    web/index.html > $(BUILD)/web-tab/index.html
	@sed 's/@VERSION@/$(VERSION)/' tools/web/manifest.json > $(BUILD)/web-tab/manifest.json

# What a game's `make web` needs lies beside the native libraries, in the build or under LIBDIR.
web: $(BUILD)/halcyon-web/game.sh
$(BUILD)/halcyon-web/game.sh: tools/web/game.sh $(WEB_LIBRARY) $(PLAYER)
	@rm -rf $(@D) && mkdir -p $(@D)/site && cp $(PLAYER) $(@D)/site && cp $(WEB_LIBRARY) $< $(@D)
	@echo '$(WEB_TARGET) $(EXACT_any) $(WEB_LINK_FLAGS)' > $(@D)/flags
install-web: $(BUILD)/halcyon-web/game.sh
	install -d '$(DESTDIR)$(LIBDIR)'
	cp -R $(<D) '$(DESTDIR)$(LIBDIR)'

# Checking. These tools are no part of the site.
WEB_TOOLS := $(BUILD)/web-tools
$(WEB_TOOLS)/installed: tools/web/package.json tools/web/package-lock.json
	@mkdir -p $(@D) && cp $^ $(@D)
	cd $(@D) && npm ci --ignore-scripts --no-audit --no-fund --silent && touch installed

lint-web: $(WEB_TOOLS)/installed
	@cp tools/web/eslint.config.js $(WEB_TOOLS)
	@$(WEB_TOOLS)/node_modules/.bin/eslint --config $(WEB_TOOLS)/eslint.config.js web tests/web tools/web
	@$(WEB_TOOLS)/node_modules/.bin/tsc --project tools/web

# T=WORD runs the tests whose names hold it.
test-web: all web web-tab $(WEB_TOOLS)/installed
	@BUILD='$(abspath $(BUILD))' node --test --test-concurrency=1 --test-reporter=spec \
	    $(if $(T),--test-name-pattern='$(T)') tests/web/test_*.js
bench-web: all web
	@BUILD='$(abspath $(BUILD))' node tools/web/bench.js
