# make test T=released/    what earlier releases promised (tests/released/README.md)

RELEASED := tests/released/0.1.0
RELEASED_BUILD := $(BUILD)/released

# One program, built twice: against today's headers, and as a binary of that release would be.
$(RELEASED_BUILD)/rebuilt: $(RELEASED)/released.c $(LIBRARY)
	@mkdir -p $(@D)
	$(call SHOW,LINK)$(LINK) -std=c99 -Iinclude $^ $(LIBS) -o $@
# An old binary asks the loader for this name, whatever the library calls itself now.
$(RELEASED_BUILD)/libhalcyon.so.0: $(SHARED)
	@mkdir -p $(@D) && cp $< $@
$(RELEASED_BUILD)/old: $(RELEASED)/released.c $(RELEASED_BUILD)/libhalcyon.so.0
	$(call SHOW,LINK)$(LINK) -std=c99 -I$(RELEASED)/include $^ -o $@

.PHONY: test-released-binaries
test-released-binaries: $(RELEASED_BUILD)/rebuilt $(if $(ELF),$(RELEASED_BUILD)/old)
	@cd $(RELEASED_BUILD) && for program in $(^F); do \
	    LD_LIBRARY_PATH=. ./$$program > $$program.txt && \
	    diff $(abspath $(RELEASED))/released.txt $$program.txt || exit 1; done
	@echo 'tests/released: $(^F) print what 0.1.0 did'
ifneq ($(filter $(T)%,released/binaries),)
test: test-released-binaries
endif
