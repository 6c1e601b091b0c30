# make            build/halcyon and build/libhalcyon.a
# make SDL=0      the same without a window or a sound device; needs only a C compiler
# make BUILD=DIR CC=... CFLAGS=... WERROR=1
# The other targets are in tools/make/.

BUILD ?= build
SDL ?= 1
CFLAGS ?= -O2 -g

.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
.SUFFIXES:

MACHINE := $(shell $(CC) -dumpmachine 2>/dev/null)
EXE := $(if $(findstring mingw,$(MACHINE)),.exe)

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
    -Wmissing-prototypes -Wvla -Wformat=2 -Wundef -Wcast-qual -Wwrite-strings \
    $(if $(WERROR),-Werror)

# These keep every frame the same to the bit (docs/determinism.md). They come after CFLAGS, so
# that -march=native or -ffast-math cannot change a pixel.
EXACT := -std=c11 -fno-fast-math -ffp-contract=off -fno-math-errno -fno-tree-vectorize \
    -fno-tree-slp-vectorize

# A file named *_lanes.c is compiled once for each instruction set (src/simd/lanes.h).
LANES := scalar
ifneq ($(filter x86_64-% amd64-% i386-% i486-% i586-% i686-%,$(MACHINE)),)
LANES += sse2 avx2 avx512
EXACT += -msse2 -mfpmath=sse
endif
# In strict C11, gcc for s390x would evaluate floats as doubles.
EXACT += $(if $(filter s390%,$(MACHINE)),-fexcess-precision=fast)
ifneq ($(filter aarch64-% arm64-%,$(MACHINE)),)
LANES += neon
endif
LANE_FLAGS_avx2 := -mavx2 -mbmi -mpopcnt
LANE_FLAGS_avx512 := $(LANE_FLAGS_avx2) -mavx512f -mavx512bw -mavx512dq -mavx512vl

INCLUDES := -Iinclude -Isrc -D_POSIX_C_SOURCE=200809L -D_FILE_OFFSET_BITS=64
COMPILE = $(CC) $(INCLUDES) $(CPPFLAGS) $(WARNINGS) $(CFLAGS) $(EXACT) -pthread -MMD -MP
# Linking with fast-math would flush tiny floats to zero for the whole process.
LINK = $(CC) $(filter-out -Ofast -ffast-math -funsafe-math-optimizations,$(CFLAGS) $(LDFLAGS)) \
    -pthread
LIBS := -lm

# src/platform/sdl/ is built with SDL, and src/platform/no_sdl.c without.
SOURCES := $(sort $(shell find src -name '*.c'))
ifeq ($(SDL),0)
SOURCES := $(filter-out src/platform/sdl/%,$(SOURCES))
else
SOURCES := $(filter-out src/platform/no_sdl.c,$(SOURCES))
SDL_CFLAGS = $(patsubst -I%,-isystem %,$(shell sdl2-config --cflags))
SDL_LIBS = $(shell sdl2-config --libs)
endif
PROGRAM_SOURCES := $(filter src/platform/% src/app/%,$(SOURCES))
LIBRARY_SOURCES := $(filter-out $(PROGRAM_SOURCES),$(SOURCES))
ASSETS := $(sort $(shell find assets -type f))

objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(filter-out %_lanes.c,$(1))) \
    $(foreach set,$(LANES),$(patsubst %.c,$(BUILD)/obj/%.$(set).o,$(filter %_lanes.c,$(1))))
LIBRARY_OBJECTS := $(call objects,$(LIBRARY_SOURCES)) $(BUILD)/obj/assets.o
APP_OBJECTS := $(call objects,$(filter-out src/app/main.c,$(PROGRAM_SOURCES)))
LIBRARY := $(BUILD)/libhalcyon.a
# The program but for main(), so that tests and tools can link its parts.
APP_LIBRARY := $(BUILD)/libhalcyon-app.a
PROGRAM := $(BUILD)/halcyon$(EXE)

SHOW = $(if $(V),,@echo '  $(1) $@';)

.PHONY: all clean always
all: $(LIBRARY) $(PROGRAM)

# A file that changes only when its text does, so that new flags or a deleted file cause a rebuild.
remember = @mkdir -p $(@D); text='$(subst ','\'',$(1))'; \
    [ "$$text" = "$$(cat $@ 2>/dev/null)" ] || printf '%s\n' "$$text" > $@
$(BUILD)/flags: always
	$(call remember,$(COMPILE))
$(BUILD)/files: always
	$(call remember,$(SOURCES) $(ASSETS) $(LINK))

$(BUILD)/obj/%.o: %.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(call SHOW,CC)$(COMPILE) $(EXTRA_CFLAGS) -c $< -o $@
$(BUILD)/obj/src/platform/sdl/%.o: EXTRA_CFLAGS = $(SDL_CFLAGS)

define lane_rule
$$(BUILD)/obj/%_lanes.$(1).o: %_lanes.c $$(BUILD)/flags
	@mkdir -p $$(@D)
	$$(call SHOW,CC)$$(COMPILE) $$(EXTRA_CFLAGS) -DHC_LANES_$(1) $$(LANE_FLAGS_$(1)) -c $$< -o $$@
endef
$(foreach set,$(LANES),$(eval $(call lane_rule,$(set))))

$(BUILD)/assets.c: tools/embed.sh $(ASSETS) $(BUILD)/files
	$(call SHOW,GEN)sh tools/embed.sh > $@
$(BUILD)/obj/assets.o: $(BUILD)/assets.c $(BUILD)/flags
	@mkdir -p $(@D)
	$(call SHOW,CC)$(COMPILE) -c $< -o $@

$(LIBRARY): $(LIBRARY_OBJECTS)
$(APP_LIBRARY): $(APP_OBJECTS)
$(LIBRARY) $(APP_LIBRARY): $(BUILD)/files
	@rm -f $@
	$(call SHOW,AR)$(AR) qcs $@ $(filter %.o,$^)

$(PROGRAM): $(BUILD)/obj/src/app/main.o $(APP_LIBRARY) $(LIBRARY)
	$(call SHOW,LINK)$(LINK) $^ $(SDL_LIBS) $(LIBS) -o $@

clean:
	rm -rf $(BUILD)

include $(sort $(wildcard tools/make/*.mk))
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
