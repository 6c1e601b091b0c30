# make bench-sea    the sea world's synthesis time by size, as "SIZE MILLISECONDS" a line

$(BUILD)/bench-sea: $(BUILD)/obj/tools/bench/sea.o $(LIBRARY)
	$(call SHOW,LINK)$(LINK) $^ $(LIBS) -o $@

.PHONY: bench-sea
bench-sea: $(BUILD)/bench-sea
	@$<
