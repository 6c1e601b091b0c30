# make reference         rewrite docs/settings.md and the man page, after changing a settings table,
#                        a preset's name or an option
# make selftest-hashes   rewrite assets/selftest.ini, after changing a world's pictures or sound

SETTINGS_PAGE := $(BUILD)/settings_page$(EXE)
REFERENCE := settings.md halcyon.1

$(SETTINGS_PAGE): $(BUILD)/obj/tools/settings_page.o $(LIBRARY)
	$(call SHOW,LINK)$(LINK) $^ $(LIBS) -o $@
$(BUILD)/settings.md: $(SETTINGS_PAGE)
	@$< > $@
$(BUILD)/halcyon.1: tools/man_page.sh $(PROGRAM)
	@sh $^ > $@

.PHONY: reference test-reference selftest-hashes
reference: $(addprefix $(BUILD)/,$(REFERENCE))
	cp $^ docs/

test-reference: $(addprefix $(BUILD)/,$(REFERENCE))
	@for page in $(REFERENCE); do cmp -s $(BUILD)/$$page docs/$$page || \
	    { echo "docs/$$page is out of date: run make reference" >&2; exit 1; }; done
ifneq ($(filter $(T)%,app/reference),)
test: test-reference
endif

selftest-hashes: $(PROGRAM)
	$< selftest --print --simd scalar --threads 1 > $(BUILD)/selftest.ini
	mv $(BUILD)/selftest.ini assets/selftest.ini
	@$(MAKE) --no-print-directory all
