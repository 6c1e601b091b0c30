#include <string.h>

#include "base/memory.h"
#include "formats/text/ini.h"
#include "support/suite.h"

static const char *const lines[][2] = {
    {"key=1", "1"},
    {"  KEY :\ttwo words  ; why", "two words"},
    {"key = #FF8000 # orange", "#FF8000"},
    {"key = # nothing", ""},
    {"key = C:\\a#b;c.wav", "C:\\a#b;c.wav"},
    {"key = \" a \"\"b\"\" ; c\" ; why", " a \"b\" ; c"},
    {"key = 'a # b'", "a # b"},
    {"key = 'twas a = b", "'twas a = b"},
    {"# key = 0\n[Section]\nkey = 1\n\nkey = 2", "2"},
};

static void assert_value(char *text, const char *value) {
    hc_ini ini = {0};
    ck_assert(hc_ini_parse(&ini, text, "a.ini", NULL));
    ck_assert_str_eq(hc_ini_find(&ini, "key")->value, value);
    hc_ini_free(&ini);
}

START_TEST(values_are_read_and_written_back) {
    hc_string text = {0};
    hc_string_add_text(&text, lines[_i][0]);
    assert_value(text.bytes, lines[_i][1]);
    hc_string_clear(&text);
    hc_ini_print(&text, "key", lines[_i][1]);
    assert_value(text.bytes, lines[_i][1]);
    hc_string_free(&text);
}
END_TEST

START_TEST(errors_name_the_line) {
    char texts[][32] = {"a = 1\n\nwords", "a = 1\n\n= 2", "\n\nb = \"open", "\n\nb = \"x\" y"};
    hc_ini ini = {0};
    hc_error error;
    ck_assert(!hc_ini_parse(&ini, texts[_i], "a.ini", &error));
    ck_assert_ptr_eq(strstr(error.message, "a.ini:3: "), error.message);
    hc_ini_free(&ini);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_loop_test(tests, values_are_read_and_written_back, 0, HC_COUNT(lines));
    tcase_add_loop_test(tests, errors_name_the_line, 0, 4);
    return "ini";
}
