# make test-boot         boots Debian's kernel in QEMU, and checks the framebuffer and evdev
# make soak [HOURS=24]   the built-in tour without a display, as fast as it will go

HOURS ?= 24

# These suites try parts of the program, which the library does not hold.
LIVE_OBJECTS := $(filter-out %/main.o,$(PROGRAM_OBJECTS))
LIVE_SUITES := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/live/test_*.c tests/platform/test_*.c))
$(LIVE_SUITES): $(LIVE_OBJECTS)
$(LIVE_SUITES): EXTRA_LIBS = $(SDL_LIBS)
$(BUILD)/obj/tests/platform/test_sdl.o: EXTRA_CFLAGS += $(SDL_CFLAGS)
ifeq ($(SDL),0)
run-tests/platform/test_sdl.c:
	@echo 'tests/platform/test_sdl.c: skipped, as this build has no SDL'
endif

$(BUILD)/soak$(EXE): $(BUILD)/obj/tools/kiosk/soak.o $(LIBRARY)
	$(call SHOW,LINK)$(LINK) $^ $(LIBS) -o $@

.PHONY: soak test-boot
soak: $(BUILD)/soak$(EXE)
	@$< $(HOURS) $(PLAYLIST)

test-boot:
	@$(MAKE) --no-print-directory SDL=0 BUILD=$(BUILD)/boot LDFLAGS=-static
	$(call SHOW,CC)$(CC) $(WARNINGS) -O2 -static tools/kiosk/init.c -o $(BUILD)/boot/init
	@sh tools/kiosk/boot.sh $(BUILD)/boot
