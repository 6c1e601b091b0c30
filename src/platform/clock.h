/* Real time, which no frame may depend on. */
#ifndef HC_PLATFORM_CLOCK_H
#define HC_PLATFORM_CLOCK_H

/* Seconds from an arbitrary start. Setting the date does not move it. */
double hc_clock_now_s(void);

/* Seconds of processor time that this process has used. */
double hc_clock_processor_s(void);

/* A signal may end it early. */
void hc_clock_sleep(double seconds);

#endif
