# make bench-fft    our FFT's error against FFTW's double-precision one

$(BUILD)/bench-fft: $(BUILD)/obj/tools/bench/fft_error.o $(LIBRARY)
	$(call SHOW,LINK)$(LINK) $^ -lfftw3 $(LIBS) -o $@

.PHONY: bench-fft
bench-fft: $(BUILD)/bench-fft
	@$<
