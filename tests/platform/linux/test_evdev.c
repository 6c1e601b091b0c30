#include "platform/linux/evdev.h"
#include "support/suite.h"

#ifdef __linux__
#include <linux/input.h>

static hc_event events[HC_EVDEV_MOST_EVENTS];

static int feed(hc_evdev_device *device, int type, int code, int value) {
    return hc_evdev_translate(device, &(hc_display){.width = 801, .height = 601}, type, code, value,
                              events);
}

START_TEST(keys_come_with_modifiers_and_text) {
    hc_evdev_device keyboard = {.role = HC_EVDEV_KEYBOARD_OR_MOUSE};
    feed(&keyboard, EV_KEY, KEY_RIGHTSHIFT, 1);
    ck_assert_int_eq(feed(&keyboard, EV_KEY, KEY_M, 1), 2);
    ck_assert(events[0].kind == HC_EVENT_KEY_DOWN && events[0].key == 'm');
    ck_assert_str_eq(events[1].text, "M");
    feed(&keyboard, EV_KEY, KEY_RIGHTSHIFT, 0);
    feed(&keyboard, EV_KEY, KEY_LEFTCTRL, 1);
    feed(&keyboard, EV_KEY, KEY_LEFTALT, 1);
    ck_assert_int_eq(feed(&keyboard, EV_KEY, KEY_Q, 2), 1);
    ck_assert(events[0].key == 'q' && events[0].repeat &&
              events[0].modifiers == (HC_WITH_CONTROL | HC_WITH_ALT));
    feed(&keyboard, EV_KEY, KEY_F10, 0);
    ck_assert(events[0].kind == HC_EVENT_KEY_UP && events[0].key == HC_KEY_F10);
    feed(&keyboard, EV_KEY, KEY_KP7, 1);
    ck_assert_int_eq(events[0].key, HC_KEY_KEYPAD_7);
    feed(&keyboard, EV_KEY, BTN_MIDDLE, 1);
    ck_assert(events[0].pointer == HC_POINTER_MIDDLE && events[0].placeless);
    feed(&keyboard, EV_SYN, SYN_DROPPED, 0);
    ck_assert(events[0].kind == HC_EVENT_RELEASE && keyboard.modifiers == 0);
}
END_TEST

START_TEST(a_touch_is_reported_whole_and_in_pixels) {
    hc_evdev_device screen = {.role = HC_EVDEV_TOUCH, .ranges = {{100, 4100}, {0, 1000}}};
    ck_assert_int_eq(feed(&screen, EV_KEY, BTN_TOUCH, 1) + feed(&screen, EV_ABS, ABS_X, 1100) +
                         feed(&screen, EV_ABS, ABS_Y, 500),
                     0);
    ck_assert_int_eq(feed(&screen, EV_SYN, SYN_REPORT, 0), 1);
    ck_assert(events[0].kind == HC_EVENT_POINTER_DOWN && events[0].x == 200 && events[0].y == 300);
    feed(&screen, EV_ABS, ABS_X, 9999);
    feed(&screen, EV_SYN, SYN_REPORT, 0);
    ck_assert(events[0].kind == HC_EVENT_POINTER_MOVE && events[0].x == 800);
    feed(&screen, EV_KEY, BTN_TOUCH, 0);
    feed(&screen, EV_SYN, SYN_REPORT, 0);
    ck_assert(events[0].kind == HC_EVENT_POINTER_UP && events[0].pointer == HC_POINTER_FINGER);
    feed(&screen, EV_ABS, ABS_X, 200);
    ck_assert_int_eq(feed(&screen, EV_SYN, SYN_REPORT, 0), 0);
}
END_TEST

START_TEST(fingers_in_slots_are_told_apart) {
    hc_evdev_device screen = {
        .role = HC_EVDEV_TOUCH, .multi_touch = true, .ranges = {{0, 800}, {0, 600}}};
    static const int slots[] = {0, 3, 99};
    for (int i = 0; i < 3; i++) {
        feed(&screen, EV_ABS, ABS_MT_SLOT, slots[i]);
        feed(&screen, EV_ABS, ABS_MT_TRACKING_ID, 40 + i);
        feed(&screen, EV_ABS, ABS_MT_POSITION_X, 100 + i);
    }
    feed(&screen, EV_ABS, ABS_X, 700); /* the single touch that the kernel adds */
    ck_assert_int_eq(feed(&screen, EV_SYN, SYN_REPORT, 0), 2);
    ck_assert(events[0].x == 100 && events[1].x == 101 && events[0].finger != events[1].finger);
    const int64_t second = events[1].finger;
    feed(&screen, EV_ABS, ABS_MT_SLOT, 3);
    feed(&screen, EV_ABS, ABS_MT_TRACKING_ID, 50);
    ck_assert_int_eq(feed(&screen, EV_SYN, SYN_REPORT, 0), 2);
    ck_assert(events[0].kind == HC_EVENT_POINTER_UP && events[1].kind == HC_EVENT_POINTER_DOWN);
    feed(&screen, EV_ABS, ABS_MT_TRACKING_ID, -1);
    ck_assert_int_eq(feed(&screen, EV_SYN, SYN_REPORT, 0), 1);
    ck_assert(events[0].kind == HC_EVENT_POINTER_UP && events[0].finger == second);
}
END_TEST

START_TEST(a_gamepad_has_sticks_triggers_and_a_hat) {
    hc_evdev_device pad = {.role = HC_EVDEV_GAMEPAD};
    for (int i = 0; i < HC_EVDEV_RANGES; i++) {
        pad.ranges[i].high = 255;
    }
    feed(&pad, EV_ABS, ABS_RY, 0);
    ck_assert(events[0].axis == HC_AXIS_RIGHT_Y && events[0].amount == HC_STICK_FULL);
    ck_assert_int_eq(feed(&pad, EV_ABS, ABS_RZ, 200), 1);
    ck_assert(events[0].kind == HC_EVENT_KEY_DOWN && events[0].key == HC_KEY_PAD_RIGHT_TRIGGER);
    ck_assert_int_eq(feed(&pad, EV_ABS, ABS_RZ, 100), 0);
    feed(&pad, EV_ABS, ABS_HAT0X, -1);
    ck_assert_int_eq(feed(&pad, EV_ABS, ABS_HAT0X, 1), 2);
    ck_assert(events[0].kind == HC_EVENT_KEY_UP && events[0].key == HC_KEY_PAD_LEFT);
    ck_assert(events[1].kind == HC_EVENT_KEY_DOWN && events[1].key == HC_KEY_PAD_RIGHT);
}
END_TEST
#endif

const char *hc_test_suite(TCase *tests) {
#ifdef __linux__
    tcase_add_test(tests, keys_come_with_modifiers_and_text);
    tcase_add_test(tests, a_touch_is_reported_whole_and_in_pixels);
    tcase_add_test(tests, fingers_in_slots_are_told_apart);
    tcase_add_test(tests, a_gamepad_has_sticks_triggers_and_a_hat);
#endif
    (void)tests;
    return "evdev";
}
