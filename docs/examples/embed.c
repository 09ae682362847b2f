/* cc embed.c $(pkg-config --cflags --libs tbil) */
#include <stdio.h>
#include <tbil_embed.h>

static void twice(tbil *basic, void *user)
{
    (void)user;
    tbil_return_number(basic, 2 * tbil_number_argument(basic, 0));
}

int main(void)
{
    tbil *basic = tbil_new("palo-alto", NULL);

    tbil_register(basic, "TWICE", 1, twice, NULL);
    if (tbil_run_string(basic, "10 PRINT \"HELLO\"\n20 A=TWICE(21)") == TBIL_OK)
        printf("A is %g\n", tbil_get_number(basic, "A"));
    else
        printf("error: %s\n", tbil_last_error(basic)->summary);
    tbil_free(basic);
}
