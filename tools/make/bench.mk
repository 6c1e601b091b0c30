# make bench        every measurement in docs/benchmarks.md; run it on an otherwise idle machine
# make bench-window   of those, the window under Xvfb, palettes and the governor's stretching
# make bench-instructions   NEON's instructions a frame beside SSE2's, counted under qemu
# make test-mesa    the rasteriser's pixels against llvmpipe's

BENCH_SHARED := $(call objects,tools/bench/scenes.c tools/bench/mesa.c) $(LIBRARY)

$(BUILD)/bench-raster: $(BUILD)/obj/tools/bench/raster.o $(BENCH_SHARED)
	$(call SHOW,LINK)$(LINK) $^ -lOSMesa $(LIBS) -o $@
$(BUILD)/against-mesa: $(BUILD)/obj/tools/bench/against_mesa.o $(BENCH_SHARED)
	$(call SHOW,LINK)$(LINK) $^ -lOSMesa $(LIBS) -o $@
$(BUILD)/bench-png $(BUILD)/bench-journey: $(BUILD)/bench-%: $(BUILD)/obj/tools/bench/%.o $(LIBRARY)
	$(call SHOW,LINK)$(LINK) $^ $(LIBS) -o $@

.PHONY: bench test-mesa
bench: $(PROGRAM) $(BUILD)/bench-raster $(BUILD)/bench-fft $(BUILD)/bench-sea $(BUILD)/bench-png \
        $(BUILD)/bench-journey
	@$(BUILD)/bench-raster scenes 1
	@$(BUILD)/bench-raster scenes 2
	@$(BUILD)/bench-raster kinds
	@sh tools/bench/worlds.sh $(BUILD)
	@echo
	@$(BUILD)/bench-journey
	@echo
	@$(BUILD)/bench-fft
	@$(MAKE) --no-print-directory bench-window

$(BUILD)/bench-post $(BUILD)/bench-window: $(BUILD)/bench-%: $(BUILD)/obj/tools/bench/%.o \
        $(APP_LIBRARY) $(LIBRARY)
	$(call SHOW,LINK)$(LINK) $^ $(SDL_LIBS) $(LIBS) -o $@

.PHONY: bench-window bench-instructions
bench-window: $(BUILD)/bench-post $(BUILD)/bench-window
	@$(BUILD)/bench-post
	@$(if $(filter 0,$(SDL)),:,sh tools/bench/window.sh $(BUILD)/bench-window)

$(BUILD)/count_plugin.so: tools/bench/count_plugin.c
	$(call SHOW,CC)$(CC) $(WARNINGS) -O2 -shared -fPIC $< -o $@

# It needs an x86-64 machine, whose own build gives SSE2's side.
bench-instructions: $(PROGRAM) toolchain-aarch64 $(BUILD)/count_plugin.so
	@sh tools/bench/instructions.sh $(BUILD)/count_plugin.so \
	    'qemu-x86_64 $(PROGRAM) sse2' 'qemu-aarch64 $(BUILD)/aarch64/halcyon neon'

# Mesa keeps its memory until the process ends, which LeakSanitizer would report.
test-mesa: $(BUILD)/against-mesa
	@ASAN_OPTIONS=detect_leaks=0 $<
