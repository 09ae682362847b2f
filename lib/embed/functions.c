/* The functions that BASIC calls. */
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "il/ascii.h"
#include "il/instruction.h"
#include "lib/embed/instance.h"
#include "lib/keywords.h"

#define LONGEST_NAME   64
#define MOST_FUNCTIONS 10000

/* ---- Names ---- */

/* name = letter {letter | digit} ["$"] */
static bool is_name(const char *name)
{
    size_t length = 0;

    while (ascii_is_alnum(name[length]))
        length++;
    return ascii_is_upper(name[0]) && strcmp(name + length, name[length] ? "$" : "") == 0;
}

static bool is_text(struct il_text text, const char *name)
{
    for (size_t i = 0; i < text.length; i++)
        if (il_text_char(text, i) != name[i])
            return false;
    return name[text.length] == '\0';
}

/* The parts of a keyword count too: the GO and the SUB of GO SUB. */
static bool is_keyword(const struct il_image *image, const char *name)
{
    struct il_instruction at;
    struct keywords keywords;
    bool found = false;

    for (uint16_t address = 0; il_decode(image, address, &at); address = at.next) {
        found |= (at.row->opcode == OP_TST || at.row->opcode == OP_TSTW) && is_text(at.text, name);
        for (struct il_case entry = {0}; il_next_case(image, &at, &entry);)
            found |= is_text(entry.text, name);
    }
    keywords_read(&keywords, image);
    for (size_t i = 0; i < keywords.count; i++)
        found |= strcmp(keywords.words[i], name) == 0;
    keywords_free(&keywords);
    return found;
}

/* A dialect that could not call a function is not chosen for a program that does. */
static bool suits(tbil *basic, const struct dialect *dialect, const char *name)
{
    bool has_strings = dialect_uses(dialect, OP_VCALLFN);
    const char *refusal = NULL;

    if (!basic->choose && !has_strings && !dialect_uses(dialect, OP_CALLFN))
        refusal = "the dialect's IL has no .functions";
    else if (!basic->choose && !has_strings && strchr(name, '$'))
        refusal = "the dialect has no strings";
    else if (is_keyword(&dialect->image, name))
        refusal = "it is a keyword of the dialect";
    if (refusal)
        instance_fail(basic, "%s cannot have a function %s: %s", dialect->name, name, refusal);
    return !refusal;
}

bool functions_suit(tbil *basic, const struct dialect *dialect)
{
    for (size_t i = 0; i < basic->functions.count; i++)
        if (!suits(basic, dialect, basic->functions.names[i]))
            return false;
    return true;
}

/* ---- Registering ---- */

/* The place of a name, which is added if it is new. NULL if there is no room. */
static struct function *place_for(struct functions *functions, const char *name)
{
    size_t count = functions->count;

    for (size_t i = 0; i < count; i++)
        if (strcmp(functions->names[i], name) == 0)
            return &functions->list[i];
    struct function *list = realloc(functions->list, (count + 1) * sizeof *list);
    if (list)
        functions->list = list;
    char **names = list ? realloc(functions->names, (count + 1) * sizeof *names) : NULL;
    if (names)
        functions->names = names;
    if (!names || count == MOST_FUNCTIONS || !(names[count] = text_copy(name, strlen(name))))
        return NULL;
    return &list[functions->count++];
}

/* False after an error. */
static bool spell_name(tbil *basic, const char *name, char capitals[LONGEST_NAME + 1])
{
    const char *fault = NULL;

    for (size_t i = 0; i < LONGEST_NAME && name[i]; i++)
        capitals[i] = (char)ascii_upper(name[i]);
    if (strlen(name) > LONGEST_NAME)
        fault = "it is too long";
    else if (!is_name(capitals))
        fault = "that has a letter, then letters or digits, and perhaps a $";
    else if (strcspn(capitals, "$") == 1)
        fault = "one letter is a variable";
    if (fault)
        instance_fail(basic, "'%.80s' is no name for a function: %s", name, fault);
    return !fault;
}

enum tbil_result tbil_register(tbil *basic, const char *name, int arguments,
                               tbil_function *function, void *user)
{
    char capitals[LONGEST_NAME + 1] = "";

    if (!instance_is_at_rest(basic) || !instance_is_given(basic, name, "name") ||
        !spell_name(basic, name, capitals))
        return TBIL_FAILED;
    if (!function)
        return instance_fail(basic, "the function for %s is NULL", name);
    if (arguments < TBIL_ANY_COUNT)
        return instance_fail(basic, "%s cannot take %d arguments", name, arguments);
    if (basic->session.vm && !suits(basic, basic->session.dialect, capitals))
        return TBIL_FAILED;

    struct function *place = place_for(&basic->functions, capitals);
    if (place)
        *place = (struct function){arguments, function, user};
    functions_install(basic);
    return place ? TBIL_OK : instance_fail(basic, "there is no room for another function");
}

void functions_free(tbil *basic)
{
    struct functions *functions = &basic->functions;

    for (size_t i = 0; i < functions->count; i++)
        free(functions->names[i]);
    free(functions->names);
    free(functions->list);
    text_buffer_free(&functions->argument_text);
    text_buffer_free(&functions->result_text);
}

/* ---- Calling ---- */

/* The first failure of a call counts. */
IL_PRINTF_LIKE(2) static void fail(struct functions *functions, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    if (!functions->failure[0])
        vsnprintf(functions->failure, sizeof functions->failure, format, arguments);
    va_end(arguments);
}

static void take_arguments(struct functions *functions, const struct function *function,
                           const struct probe_value *arguments, size_t count)
{
    struct text_buffer *text = &functions->argument_text;

    if (function->arguments >= 0 && (size_t)function->arguments != count)
        fail(functions, "%s takes %d argument%s, not %zu", functions->called, function->arguments,
             function->arguments == 1 ? "" : "s", count);
    text_buffer_free(text);
    for (size_t i = 0; i < count; i++) {
        if (arguments[i].text) {
            text_buffer_add(text, arguments[i].text, arguments[i].length);
            text_buffer_add(text, "", 1);
        }
    }
    if (text->failed)
        fail(functions, NO_MEMORY);
    functions->arguments = arguments;
    functions->argument_count = (int)count;
}

static bool gives_string(const struct functions *functions)
{
    return strchr(functions->called, '$') != NULL;
}

static bool call(void *user, size_t index, const struct probe_value *arguments, size_t count,
                 struct probe_value *result)
{
    tbil *basic = user;
    struct functions *functions = &basic->functions;
    const struct function *function = &functions->list[index];

    functions->called = functions->names[index];
    functions->place = probe_view(basic->session.vm).cursor;
    functions->is_in_reply =
        probe_line(basic->session.vm, functions->place.line).kind == PROBE_SCRATCH;
    functions->failure[0] = '\0';
    functions->result = (struct probe_value){.text = gives_string(functions) ? "" : NULL};
    take_arguments(functions, function, arguments, count);
    if (!functions->failure[0])
        function->body(basic, function->user);
    functions->arguments = NULL;
    functions->argument_count = 0;

    devices_heed_interrupt(basic);
    *result = functions->result;
    return !functions->failure[0];
}

static void refuse_result(void *user)
{
    struct functions *functions = &((tbil *)user)->functions;
    struct probe_value result = functions->result;

    if (result.text)
        fail(functions, "%s gave a string of %zu characters, which this dialect cannot hold",
             functions->called, result.length);
    else
        fail(functions, "%s gave %.15g, which is not among this dialect's numbers",
             functions->called, result.number);
}

void functions_install(tbil *basic)
{
    const struct functions *functions = &basic->functions;

    if (basic->session.vm)
        probe_set_functions(basic->session.vm,
                            &(struct probe_functions){basic, (const char *const *)functions->names,
                                                      functions->count, call, refuse_result});
}

/* The program may have got over a failure, and met another fault since. One in a reply to INPUT has
 * the place of the statement. */
const char *functions_failure(const tbil *basic)
{
    const struct functions *functions = &basic->functions;
    struct probe_place place = basic->session.error.place;
    bool is_there =
        place.line == functions->place.line && place.position == functions->place.position;

    return functions->failure[0] && (is_there || functions->is_in_reply) ? functions->failure
                                                                         : NULL;
}

/* ---- Inside a call. Outside one, these do nothing ---- */

static struct functions *calling(tbil *basic)
{
    return basic && basic->functions.arguments ? &basic->functions : NULL;
}

int tbil_argument_count(const tbil *basic)
{
    return basic ? basic->functions.argument_count : 0;
}

bool tbil_argument_is_string(const tbil *basic, int index)
{
    return index >= 0 && index < tbil_argument_count(basic) &&
           basic->functions.arguments[index].text;
}

static bool has_argument(struct functions *functions, int index, bool as_string)
{
    if (!functions)
        return false;
    if (index < 0 || index >= functions->argument_count)
        fail(functions, "%s needs an argument %lld", functions->called, index + 1LL);
    else if (as_string != (functions->arguments[index].text != NULL))
        fail(functions, "argument %d of %s must be a %s", index + 1, functions->called,
             as_string ? "string" : "number");
    else
        return true;
    return false;
}

double tbil_number_argument(tbil *basic, int index)
{
    bool has_it = has_argument(calling(basic), index, false);

    return has_it ? basic->functions.arguments[index].number : 0;
}

const char *tbil_string_argument(tbil *basic, int index, size_t *length)
{
    struct functions *functions = calling(basic);
    bool has_it = has_argument(functions, index, true);
    const char *text = has_it ? functions->argument_text.text : "";

    for (int i = 0; has_it && i < index; i++)
        if (functions->arguments[i].text)
            text += functions->arguments[i].length + 1;
    if (length)
        *length = has_it ? functions->arguments[index].length : 0;
    return text;
}

void tbil_return_number(tbil *basic, double number)
{
    struct functions *functions = calling(basic);

    if (functions && gives_string(functions))
        fail(functions, "%s gave a number, though its name ends in $", functions->called);
    else if (functions)
        functions->result.number = number;
}

static void keep_result(struct functions *functions, const char *text)
{
    struct text_buffer *copy = &functions->result_text;

    text_buffer_free(copy);
    text_buffer_add(copy, text, strlen(text));
    if (copy->failed)
        fail(functions, NO_MEMORY);
    functions->result = (struct probe_value){.text = copy->text, .length = copy->length};
}

void tbil_return_string(tbil *basic, const char *text)
{
    struct functions *functions = calling(basic);

    if (functions && !gives_string(functions))
        fail(functions, "%s gave a string, though its name has no $", functions->called);
    else if (functions && !text)
        fail(functions, "%s gave NULL for a string", functions->called);
    else if (functions)
        keep_result(functions, text);
}

void tbil_fail(tbil *basic, const char *message)
{
    struct functions *functions = calling(basic);

    if (functions && message && *message)
        fail(functions, "%s", message);
    else if (functions)
        fail(functions, "%s has failed", functions->called);
}
