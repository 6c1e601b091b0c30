/* The colours of the panel, the help, the hints, the quotes and the breathing guide, chosen by eye.
 */
#ifndef HC_UI_THEME_H
#define HC_UI_THEME_H

#define HC_THEME_SHEET 0xE4121829u  /* behind everything */
#define HC_THEME_PLATE 0xB4121829u  /* behind a line or two */
#define HC_THEME_RAISED 0x26C8D8FFu /* a button, a key or the row in focus */
#define HC_THEME_TRACK 0x40A8B8E0u  /* a slider's track, or a rule */
#define HC_THEME_TEXT 0xFFF2EEE6u
#define HC_THEME_DIM_TEXT 0xFFA4AEC8u /* text that matters less */
#define HC_THEME_ACCENT 0xFFFFBE82u   /* headings and keys */
#define HC_THEME_ACTIVE 0xFF6FD3D0u   /* what is on, or how far a slider has gone */

/* These two have no alpha, as each use gives its own. */
#define HC_THEME_SHADOW_RGB 0x0A0E1Cu
#define HC_THEME_CREAM_RGB 0xFFF8ECu

#endif
