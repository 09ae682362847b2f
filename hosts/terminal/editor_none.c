/* For a build with no line editor: the terminal's own editing has to do. */
#include "hosts/terminal/editor.h"

bool editor_available(void)
{
    return false;
}

char *editor_read(const struct editor_request *request)
{
    (void)request;
    return NULL;
}
