/* A user's program with names that the library has inside it. Each side must get its own. */
#include <stdbool.h>
#include <tbil_embed.h>

int vm_push(void);
int session_open(void);

static int calls;

int vm_push(void)
{
    return ++calls;
}

int session_open(void)
{
    return ++calls;
}

int main(void)
{
    tbil *basic = tbil_new("palo-alto", NULL);
    bool is_right = tbil_run_line(basic, "A=6*7") == TBIL_OK && tbil_get_number(basic, "A") == 42;

    tbil_free(basic);
    return !(is_right && vm_push() == 1 && session_open() == 2);
}
