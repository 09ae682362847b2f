#include "hosts/terminal/why.h"

#include <string.h>

#include "hosts/terminal/report.h"
#include "lib/system/stream.h"
#include "tools/check_basic/proofread.h"
#include "tools/choice/choice.h"

static void suggest_dialect(const struct session *session, const char *line)
{
    const struct program_file file = {.name = "", .size = strlen(line), .text = line};
    struct choice choice;

    if (!dialect_is_builtin(session->dialect->name) || !choose_dialect(&choice, &file))
        return;
    if (choice.fit.rejected == 0 && strcmp(choice.dialect.name, session->dialect->name) != 0)
        printf("Another dialect accepts this line: try /dialect %s\n", choice.dialect.name);
    dialect_close(&choice.dialect);
}

void why_explain(const struct session *session)
{
    struct error error = session->error;

    if (session->error_count == 0) {
        puts("There has been no error.");
        return;
    }
    bool is_in_text = proofread_reword(&error, session->dialect);
    struct asm_diagnostic diagnostic = error_diagnostic(&error, ASM_ERROR);

    if (error.line == 0)
        diagnostic.file = session->dialect->name;
    if (diagnostic.column == 0 && *error.in_machine.text) {
        diagnostic.column = error.in_machine.column;
        diagnostic.source_line = error.in_machine.text;
    }
    asm_print_diagnostic(STREAM_SINK(stdout), &diagnostic, report_in_colour(stdout));
    if (is_in_text)
        suggest_dialect(session, error.in_machine.text);
}
