/* Writes one JSON value at a time. Each function takes the member's name, or NULL outside an
 * object. */
#ifndef TBIL_WEB_JSON_H
#define TBIL_WEB_JSON_H

#include <stddef.h>

void json_start(void);
/* The text, which lasts until the next json_start. */
const char *json_finish(void);

void json_open_object(const char *name);
void json_close_object(void);
void json_open_array(const char *name);
void json_close_array(void);

void json_number(const char *name, long long number);
void json_string(const char *name, const char *string);
void json_text(const char *name, const void *bytes, size_t length);

#endif
