# make fuzz                    ten minutes on each parser, under ASan and UBSan
# make fuzz T=png SECONDS=60   those whose name starts so, for that long
# make test-fuzz               a short seeded pass over all of them
# make test-threads            the renderer and the kiosk's loader under ThreadSanitizer

SECONDS ?= 600
FUZZ_BUILD := $(BUILD)/fuzz
FUZZ_TARGETS := $(filter $(T)%,$(basename $(notdir $(sort $(wildcard tools/fuzz/*.c)))))
SANITIZE := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
FUZZ_CFLAGS := -O1 -g1 $(SANITIZE) -fsanitize=fuzzer-no-link \
    -DFUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION

$(BUILD)/fuzz-%: $(BUILD)/obj/tools/fuzz/%.o $(APP_LIBRARY) $(LIBRARY)
	$(call SHOW,LINK)$(LINK) -fsanitize=fuzzer $^ $(LIBS) -o $@

.PHONY: fuzzers fuzz test-fuzz test-threads
# No parser calls the vector kernels, which are slow to compile with sanitizers.
fuzzers:
	@$(MAKE) --no-print-directory SDL=0 BUILD=$(FUZZ_BUILD) CC=clang CFLAGS='$(FUZZ_CFLAGS)' \
	    $(foreach set,$(LANES),LANE_FLAGS_$(set)='$(LANE_FLAGS_$(set)) -O0 -fno-sanitize=all') \
	    $(FUZZ_TARGETS:%=$(FUZZ_BUILD)/fuzz-%)

fuzz: $(FUZZ_TARGETS:%=long-fuzz-%)
long-fuzz-%: fuzzers
	@sh tools/fuzz/run.sh $(FUZZ_BUILD) $* -max_total_time=$(SECONDS)

test-fuzz: $(FUZZ_TARGETS:%=short-fuzz-%)
short-fuzz-%: fuzzers
	@sh tools/fuzz/run.sh $(FUZZ_BUILD) $* -seed=1 -runs=10000 -max_total_time=5

test-threads:
	@$(MAKE) --no-print-directory test-paths run-tests/app/kiosk/test_tour.c SDL=0 \
	    BUILD=$(BUILD)/threads CC=clang CFLAGS='-O1 -g1 -fsanitize=thread' SCENES=2000
