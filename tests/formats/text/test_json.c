#include "base/memory.h"
#include "formats/text/json.h"
#include "support/scratch.h"

START_TEST(values_are_found_by_name_and_place) {
    char text[] = "{\"z\": [1, -2.5e2, true, {}], \"n\": null, \"k\": 1,\n"
                  "\"s\": \"\\u00e9\\ud83d\\ude00\\ud800\\n\\/\", \"k\": 2}";
    hc_json root;
    ck_assert(hc_json_parse(text, &root, NULL));
    const hc_json *list = hc_json_get(&root, "z");
    ck_assert(hc_json_count(list) == 4 && hc_json_at(list, 1)->number == -250);
    ck_assert(hc_json_at(list, 2)->type == HC_JSON_BOOLEAN && !hc_json_at(list, 4));
    ck_assert_str_eq(hc_json_string(hc_json_get(&root, "s")),
                     "\xC3\xA9\xF0\x9F\x98\x80\xEF\xBF\xBD\n/");
    ck_assert(hc_json_get(&root, "s")->line == 2 && hc_json_get(&root, "k")->number == 2);
    ck_assert(!hc_json_get(&root, "n") && !hc_json_get(&root, "a") && !hc_json_get(list, "z"));
    hc_json_free(&root);
}
END_TEST

static const struct {
    char text[16];
    const char *cause;
} FAULTS[] = {{"\n[1,]", "']' where a value"},
              {"\n{\"a\" 1}", "':'"},
              {"\n{a: 1}", "double quotes"},
              {"\n\"abc", "ends where"},
              {"\n\"\\x\"", "escape"},
              {"\n\"\\u12\"", "hexadecimal"},
              {"\n1e999", "too large"},
              {"\n[] []", "the end"},
              {"[1\n2]", "','"},
              {"\nNaN", "a value"}};

START_TEST(faults_give_line_and_cause) {
    char text[sizeof FAULTS[0].text];
    hc_error error;
    hc_json root;
    ck_assert(!hc_json_parse(memcpy(text, FAULTS[_i].text, sizeof text), &root, &error));
    ck_assert_uint_eq(root.line, 2);
    hc_assert_mentions(error.message, FAULTS[_i].cause);
}
END_TEST

START_TEST(nesting_is_limited) {
    static char text[100000];
    memset(text, '[', sizeof text - 1);
    hc_error error;
    hc_json root;
    ck_assert(!hc_json_parse(text, &root, &error) && error.code == HC_ERROR_LIMIT);
}
END_TEST

const char *hc_test_suite(TCase *tests) {
    tcase_add_test(tests, values_are_found_by_name_and_place);
    tcase_add_loop_test(tests, faults_give_line_and_cause, 0, HC_COUNT(FAULTS));
    tcase_add_test(tests, nesting_is_limited);
    return "json";
}
