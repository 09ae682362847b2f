/* Decimal floats, worked in 64-bit integers: two operands of 8 digits never need more than 18. */
#include "vm/typed/decimal.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define LAST_PLACE  (DECIMAL_DIGITS - 1) /* how far the last digit is from the first */
#define LEAST       10000000             /* of the numbers of eight digits */
#define BEYOND      100000000
#define MOST_PLACES 18

static int64_t ten_to(int power)
{
    int64_t result = 1;

    while (power-- > 0)
        result *= 10;
    return result;
}

struct decimal decimal_cut(int64_t digits, int scale)
{
    if (digits == 0)
        return (struct decimal){0, 0};
    for (; llabs(digits) >= BEYOND; scale++)
        digits /= 10;
    for (; llabs(digits) < LEAST; scale--)
        digits *= 10;
    return (struct decimal){(int32_t)digits, scale + LAST_PLACE};
}

/* The number digits * 10^scale, rounded. The ninth digit alone decides which way. */
static struct decimal round_off(int64_t digits, int scale)
{
    for (; llabs(digits) >= BEYOND * 10LL; scale++)
        digits /= 10;
    if (llabs(digits) >= BEYOND)
        digits += digits < 0 ? -5 : 5;
    return decimal_cut(digits, scale);
}

struct decimal decimal_from_double(double number)
{
    char text[32];
    const char *next = text;
    int64_t digits = 0;

    snprintf(text, sizeof text, "%.14e", fabs(number));
    for (; *next && *next != 'e'; next++)
        if (*next >= '0' && *next <= '9')
            digits = digits * 10 + (*next - '0');
    return round_off(number < 0 ? -digits : digits, (int)strtol(next + 1, NULL, 10) - 14);
}

double decimal_to_double(struct decimal a)
{
    int scale = a.exponent - LAST_PLACE;

    /* Small powers of ten are exact, but their reciprocals are not. */
    return scale < 0 ? a.digits / pow(10, -scale) : a.digits * pow(10, scale);
}

struct decimal decimal_negate(struct decimal a)
{
    return (struct decimal){-a.digits, a.exponent};
}

struct decimal decimal_add(struct decimal a, struct decimal b)
{
    int gap = a.exponent - b.exponent;

    if (a.digits == 0 || b.digits == 0)
        return a.digits == 0 ? b : a;
    if (gap < 0)
        return decimal_add(b, a);
    if (gap > DECIMAL_DIGITS)
        return a;
    return decimal_cut(a.digits * ten_to(gap) + b.digits, b.exponent - LAST_PLACE);
}

struct decimal decimal_multiply(struct decimal a, struct decimal b)
{
    return round_off((int64_t)a.digits * b.digits, a.exponent + b.exponent - 2 * LAST_PLACE);
}

struct decimal decimal_divide(struct decimal a, struct decimal b)
{
    const int extra = DECIMAL_DIGITS + 1; /* so that the quotient has at least nine digits */

    return round_off(a.digits * ten_to(extra) / b.digits, a.exponent - b.exponent - extra);
}

int decimal_compare(struct decimal a, struct decimal b)
{
    int32_t difference = decimal_add(a, decimal_negate(b)).digits;

    return (difference > 0) - (difference < 0);
}

int64_t decimal_floor(struct decimal a)
{
    int64_t unit;

    if (a.exponent < 0)
        return a.digits < 0 ? -1 : 0;
    if (a.exponent >= MOST_PLACES)
        return a.digits < 0 ? -ten_to(MOST_PLACES) : ten_to(MOST_PLACES);
    if (a.exponent >= LAST_PLACE)
        return a.digits * ten_to(a.exponent - LAST_PLACE);
    unit = ten_to(LAST_PLACE - a.exponent);
    return a.digits / unit - (a.digits % unit < 0);
}
