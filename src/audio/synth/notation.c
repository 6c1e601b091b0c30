#include "audio/synth/notation.h"

#include "base/maths.h"

enum {
    OCTAVE = 12,
    MIDDLE_C = 60,
    CONCERT_A = 69
};
#define CONCERT_A_HZ 440.0f

static const char *next_word(const char *at) {
    at += strcspn(at, " ");
    return at + strspn(at, " ");
}

static void add_pitch(hc_pitches *pitches, int32_t pitch) {
    if (pitches->count < HC_CHORD_NOTES) {
        pitches->items[pitches->count++] = pitch;
    }
}

/* Reads a note such as F#4, and returns its length, or 0 if there is none. */
static int read_note(const char *at, hc_pitches *pitches) {
    static const int32_t ABOVE_C[] = {9, 11, 0, 2, 4, 5, 7};
    if (at[0] < 'A' || at[0] > 'G') {
        return 0;
    }
    const int32_t accidental = (at[1] == '#') - (at[1] == 'b');
    const int digit = accidental != 0 ? 2 : 1;
    if (at[digit] < '0' || at[digit] > '8') {
        return 0;
    }
    add_pitch(pitches, ABOVE_C[at[0] - 'A'] + accidental + (at[digit] - '0' + 1) * OCTAVE);
    return digit + 1;
}

hc_pitches hc_chord_read(const char *text) {
    hc_pitches chord = {0};
    while (read_note(text, &chord) > 0) {
        text = next_word(text);
    }
    return chord;
}

static void add_from_chord(hc_word *word, const hc_pitches *chord, int32_t index, int32_t shift) {
    if (index < chord->count) {
        add_pitch(&word->pitches, chord->items[index] + shift);
    }
}

static void read_sign(hc_word *word, char sign, const hc_harmony *harmony, uint32_t luck) {
    if (sign >= '1' && sign < '1' + HC_CHORD_NOTES) {
        add_from_chord(word, &harmony->chord, sign - '1', 0);
    } else if (sign == '*') {
        add_from_chord(word, &harmony->chord, 1 + (int32_t)(luck % (HC_CHORD_NOTES - 1)), 0);
    } else if (sign == '<') {
        add_from_chord(word, &harmony->next_chord, 0, -1);
    } else if (sign == 'x') {
        add_pitch(&word->pitches, MIDDLE_C);
    } else if (sign == '\'') {
        for (int32_t i = 0; i < word->pitches.count; i++) {
            word->pitches.items[i] += OCTAVE;
        }
    } else {
        word->soft |= sign == '~';
        word->by_chance |= sign == '?';
        word->misspelt |= strchr("~?.-", sign) == NULL;
    }
}

hc_word hc_word_read(const char *line, int32_t step, const hc_harmony *harmony, uint32_t luck) {
    const char *at = line;
    for (int32_t i = 0; i < step; i++) {
        at = next_word(at);
    }
    hc_word word = {.steps = 1, .misspelt = *at == '\0'};
    for (const char *after = next_word(at); *after == '-'; after = next_word(after)) {
        word.steps++;
    }
    while (*at != '\0' && *at != ' ') {
        const int length = read_note(at, &word.pitches);
        if (length == 0) {
            read_sign(&word, *at, harmony, luck);
        }
        at += hc_maxi(length, 1);
    }
    return word;
}

bool hc_names_include(const char *names, const char *name) {
    const size_t length = strlen(name);
    for (const char *at = names; *at != '\0'; at = next_word(at)) {
        if (strcspn(at, " ") == length && memcmp(at, name, length) == 0) {
            return true;
        }
    }
    return false;
}

float hc_pitch_hz(float pitch) {
    return CONCERT_A_HZ * hc_powf(2.0f, (pitch - CONCERT_A) / OCTAVE);
}
