# make test-boot         boots Debian's kernel in QEMU, and checks the framebuffer and evdev
# make soak [HOURS=24]   the built-in tour without a display, as fast as it will go

HOURS ?= 24

$(BUILD)/soak$(EXE): $(BUILD)/obj/tools/kiosk/soak.o $(APP_LIBRARY) $(LIBRARY)
	$(call SHOW,LINK)$(LINK) $^ $(LIBS) -o $@

.PHONY: soak test-boot
soak: $(BUILD)/soak$(EXE)
	@$< $(HOURS) $(PLAYLIST)

test-boot:
	@$(MAKE) --no-print-directory SDL=0 BUILD=$(BUILD)/boot LDFLAGS=-static
	$(call SHOW,CC)$(CC) $(WARNINGS) -O2 -static tools/kiosk/init.c -o $(BUILD)/boot/init
	@sh tools/kiosk/boot.sh $(BUILD)/boot
